package org.erpsep.signal;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Workers;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;

/** The Fourier route against the definition. */
class AutocovariancesTest {
  @Property(tries = 30, seed = "1")
  void theyAreTheMeansOfLaggedProducts(
      @ForAll @IntRange(min = 1, max = 40) int count,
      @ForAll @IntRange(min = 1, max = 33) int length,
      @ForAll @IntRange(min = 1, max = 33) int asked) {
    Random random = Randoms.seeded(count);
    double[][][] trials = new double[count][][];
    Arrays.setAll(trials, k -> Randoms.gaussian(3, length, random));
    double[][] filters = Randoms.gaussian(2, 3, random);
    int lags = Math.min(asked, length);
    double[][] expected = new double[2][lags];
    for (double[][] trial : trials) {
      double[][] axes = Matrices.multiply(filters, trial);
      Matrices.addTo(
          expected,
          1.0 / count / length,
          Matrices.of(
              2,
              lags,
              (axis, lag) ->
                  IntStream.range(lag, length)
                      .mapToDouble(t -> axes[axis][t] * axes[axis][t - lag])
                      .sum()));
    }
    Checks.assertClose(
        Autocovariances.of(filters, Trials.of(Fixtures.AXIS, trials), lags, Workers.serial()),
        expected,
        1e-10);
  }
}
