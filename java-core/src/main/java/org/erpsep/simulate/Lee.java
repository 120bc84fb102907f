package org.erpsep.simulate;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.Samples;
import org.erpsep.data.TimeAxis;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.option.Option;
import org.erpsep.option.Options;
import org.erpsep.signal.Butterworth;

/** Lee 2016, Table 1: four ERPs in continuous EEG, of which the last is the one to extract. */
final class Lee extends Scenario {
  private static final Option<Double> SNR =
      Option.number("snr", "Power of the ERPs over that of the background", -60, 60)
          .unit("dB")
          .orElse(0.0);
  private static final Option<Double> JITTER =
      Option.number("jitter", "Deviation of the late ERP's latency", 0, 300)
          .unit("ms")
          .orElse(50.0);
  private static final Option<Integer> TRIALS = trials(100);
  private static final double[] LATENCIES = {50, 150, 250, 650};

  Lee() {
    super(
        "lee",
        "Lee 2016: three early ERPs and a late one (575 to 725 ms) in continuous EEG",
        SNR,
        JITTER,
        TRIALS);
  }

  @Override
  Simulation make(Options values, Background background, Random random) {
    int trials = values.get(TRIALS);
    int length = (int) Math.round(background.rate);
    TimeAxis axis = new TimeAxis(background.rate, 0);
    double[][] whole = background.whole(trials * length, random);
    double[][] eeg =
        background.cut(
            Matrices.ofRows(whole.length, c -> Butterworth.bandPass(whole[c], 0.5, 35, axis.rate)),
            1,
            trials * length,
            random);
    double[][] sources = new double[4][trials * length];
    double[] latencies = new double[trials];
    for (int i = 0; i < 4; i++) {
      for (int k = 0; k < trials; k++) {
        double size = (i == 1 ? -1 : 1) * random.nextDouble();
        double width = i < 3 ? Randoms.uniform(10, 20, random) : Randoms.uniform(50, 100, random);
        latencies[k] = LATENCIES[i] + (i < 3 ? 5 : values.get(JITTER)) * random.nextGaussian();
        for (int t = Math.max(0, k - 1) * length; t < Math.min(trials, k + 2) * length; t++) {
          sources[i][t] += size * gaussian(axis.ms(t - k * length), latencies[k], width);
        }
      }
    }
    double[][] unscaled = Matrices.of(4, eeg.length, (i, c) -> random.nextDouble());
    double[][] maps =
        Matrices.scaled(
            unscaled,
            StrictMath.pow(10, values.get(SNR) / 20)
                * Matrices.norm(eeg)
                / Matrices.norm(Simulation.mix(unscaled, sources)));
    List<Event> events =
        IntStream.range(0, trials)
            .mapToObj(k -> new Event("stimulus", (double) k * length))
            .collect(Collectors.toList());
    Samples samples = Simulation.samples(Matrices.plus(eeg, 1, Simulation.mix(maps, sources)));
    Simulation simulation =
        new Simulation(new Recording(samples, 1, axis, background.channels, events), maps, sources);
    simulation.truth.put("latencies", latencies);
    return simulation;
  }
}
