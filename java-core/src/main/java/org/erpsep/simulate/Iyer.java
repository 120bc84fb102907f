package org.erpsep.simulate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.erpsep.data.Montage;
import org.erpsep.data.Text;
import org.erpsep.data.TimeAxis;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.option.Option;
import org.erpsep.option.Options;
import org.erpsep.signal.Butterworth;

/** Iyer 2007: an N100-P200 complex in one channel of EEG, at 1000 Hz. */
final class Iyer extends Scenario {
  private static final Option<Double> SNR =
      Option.number("snr", "Variance of the response over that of the EEG", 0, 1000).orElse(0.2);
  private static final Option<Double> JITTER =
      Option.number("jitter", "Longest delay of the response", 0, 200).unit("ms").orElse(25.0);
  private static final Option<Integer> TRIALS = trials(200);
  private static final TimeAxis AXIS = new TimeAxis(1000, -200);
  private static final int LENGTH = 700;
  private static final double ONSET_MS = 70;
  private static final double MICROVOLTS = 6;

  Iyer() {
    super(
        "iyer",
        "Iyer 2007: an N100-P200 complex with a varying delay in one channel of EEG",
        SNR,
        JITTER,
        TRIALS);
  }

  @Override
  Simulation make(Options values, Background background, Random random) {
    int trials = values.get(TRIALS);
    int cz =
        IntStream.range(0, background.channels.size())
            .filter(c -> Text.key(background.channels.get(c).label).equals("cz"))
            .findFirst()
            .orElse(0);
    double[] channel =
        Butterworth.bandPass(background.whole(1 << 15, random)[cz], 1, 20, background.rate);
    TimeAxis own = new TimeAxis(background.rate, AXIS.firstMs);
    int span = own.firstFrom(AXIS.ms(LENGTH)) + 1;
    double[] pieces = background.cut(new double[][] {channel}, trials, span, random)[0];
    double[][] eeg =
        Matrices.ofRows(
            trials,
            k -> {
              UnivariateFunction spline =
                  new SplineInterpolator()
                      .interpolate(
                          own.times(span), Arrays.copyOfRange(pieces, k * span, (k + 1) * span));
              return Vectors.of(LENGTH, t -> spline.value(AXIS.ms(t)));
            });
    double[] delays = Vectors.of(trials, k -> values.get(JITTER) * random.nextDouble());
    double[][] responses =
        Matrices.of(
            trials,
            LENGTH,
            (k, t) -> {
              double ms = AXIS.ms(t) - ONSET_MS - delays[k];
              return MICROVOLTS
                  * (halfSine(ms - 500 / 8.25, 500 / 6.25) - halfSine(ms, 500 / 8.25));
            });
    // Eq. 6 sets the size of the EEG; at an SNR of 0 the response is left out instead.
    double ratio =
        Vectors.mean(
            Vectors.of(
                trials,
                k ->
                    StrictMath.pow(
                        Vectors.deviation(responses[k]) / Vectors.deviation(eeg[k]), 2)));
    double snr = values.get(SNR);
    double[][] sources = {Vectors.scaled(Matrices.flatten(responses), Math.signum(snr))};
    double[][] data = {
      Vectors.plus(sources[0], snr == 0 ? 1 : Math.sqrt(ratio / snr), Matrices.flatten(eeg))
    };
    Simulation simulation =
        new Simulation(
            Simulation.epochs(data, trials, AXIS, Collections.singletonList(Montage.place("Cz"))),
            new double[][] {{1}},
            sources);
    simulation.truth.put("delays", delays);
    return simulation;
  }
}
