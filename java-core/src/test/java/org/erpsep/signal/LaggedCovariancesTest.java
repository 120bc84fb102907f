package org.erpsep.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.erpsep.data.Products;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Workers;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;

class LaggedCovariancesTest {
  @Property(seed = "4")
  void matchTheDefinitionForTrialsOfAnyLength(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int channels,
      @ForAll @IntRange(min = 1, max = 200) int longest) {
    Random random = Randoms.seeded(seed);
    double[][][] data =
        IntStream.range(0, 5)
            .mapToObj(
                k ->
                    Randoms.gaussian(
                        channels, 1 + (k == 0 ? longest : 0) + random.nextInt(1500), random))
            .toArray(double[][][]::new);
    Trials trials = Trials.of(Fixtures.AXIS, data);
    int[] lags = {0, 1, longest};
    double[][][] fast = LaggedCovariances.of(trials, lags, Workers.serial());
    for (int k = 0; k < lags.length; k++) {
      assertThat(Matrices.maxAbs(Matrices.plus(fast[k], -1, Checks.lagged(trials, lags[k]))))
          .isLessThan(1e-11);
    }
    Checks.assertClose(
        Products.secondMoment(trials, Workers.serial()), Checks.lagged(trials, 0), 1e-12);
  }
}
