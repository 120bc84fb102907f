package org.erpsep.simulate;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.erpsep.data.Channel;
import org.erpsep.data.TimeAxis;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.option.Option;
import org.erpsep.option.Options;

/** Yoo 2006, figure 1: eleven overlapping pulses, two double peaks, two sines and noise. */
final class Yoo extends Scenario {
  private static final Option<Integer> SENSORS =
      Option.integer("sensors", "Channels", 16, 256).orElse(16);
  private static final Option<Double> NOISE =
      Option.number("noise", "RMS of the sensor noise over that of the signal", 0, 100).orElse(0.0);
  private static final int LENGTH = 500;

  Yoo() {
    super(
        "yoo",
        "Yoo 2006: an average of 16 sources, the first 11 being overlapping single peaks",
        SENSORS,
        NOISE);
  }

  @Override
  public boolean usesBackground() {
    return false;
  }

  @Override
  Simulation make(Options values, Background background, Random random) {
    double[][] sources =
        Stream.<IntToDoubleFunction>of(
                t -> Math.max(0, 1 - Math.abs(t - 60) / 40.0),
                t -> gaussian(t, 90, 10),
                t -> t < 115 ? 0 : StrictMath.exp((115 - t) / 30.0),
                t -> gaussian(t, 160, 12),
                t -> halfSine(t - 150, 100),
                t -> StrictMath.exp(-StrictMath.pow((t - 250) / 35.0, 8)),
                t -> gaussian(t, 290, 8),
                t -> halfSine(t - 275, 90),
                t -> gaussian(t, 400, 25),
                t -> gaussian(t, 402, 14),
                t -> gaussian(t, 404, 6),
                t -> gaussian(t, 130, 8) + 0.8 * gaussian(t, 350, 8),
                t -> gaussian(t, 142, 8) + 0.8 * gaussian(t, 362, 8),
                t -> StrictMath.sin(2 * Math.PI * t / 50),
                t -> StrictMath.sin(2 * Math.PI * t / 83),
                t -> 0.3 * random.nextGaussian())
            .map(shape -> Vectors.of(LENGTH, shape))
            .toArray(double[][]::new);
    int sensors = values.get(SENSORS);
    double[][] maps = Randoms.gaussian(sources.length, sensors, random);
    double[][] signal = Simulation.mix(maps, sources);
    double[][] data =
        Matrices.plus(
            signal,
            values.get(NOISE) * Vectors.rms(Matrices.flatten(signal)),
            Randoms.gaussian(sensors, LENGTH, random));
    return new Simulation(
        Simulation.epochs(data, 1, new TimeAxis(1000, 0), Channel.numbered(sensors)),
        maps,
        sources);
  }
}
