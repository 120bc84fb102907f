package org.erpsep.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.erpsep.data.Products;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;
import org.erpsep.signal.Gaussian;
import org.erpsep.signal.Toeplitz;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** The noise of trials, against its definition. */
class NoiseModelTest {
  private static final int BINS = 12;

  /** Three channels of different sizes and speeds, with levels that vary over the trials. */
  private static Regression residuals(double level) {
    Random random = Randoms.seeded(1);
    double[][][] trials = new double[30][][];
    Arrays.setAll(
        trials,
        k ->
            Matrices.ofRows(
                3,
                c ->
                    Vectors.plus(
                        Vectors.scaled(
                            Gaussian.smooth(Randoms.gaussian(BINS, random), c), 1 + 3 * c * c),
                        level * random.nextGaussian(),
                        Vectors.of(BINS, t -> 1))));
    return Regression.ofMean(Trials.of(Fixtures.AXIS, trials), Workers.serial());
  }

  private static NoiseModel model(Regression fit) {
    return NoiseModel.of(fit, 5, 0.2, NoiseModel::whitenFully, Workers.serial());
  }

  /** [axis][trial][bin]. */
  private static double[][][] onAxes(NoiseModel noise, Regression fit) {
    return Stream.of(noise.space.filters)
        .map(filter -> Products.source(filter, fit.weightedResiduals(), Workers.serial()))
        .toArray(double[][][]::new);
  }

  @Test
  void theAxesWhitenTheRidgedNoiseAndRunFromSlowToFast() {
    Regression fit = residuals(1);
    NoiseModel noise = model(fit);
    double median = Vectors.median(Matrices.diagonal(noise.spatial));
    Checks.assertClose(
        noise.space.transform(
            Matrices.of(
                3,
                3,
                (i, j) ->
                    noise.spatial[i][j]
                        + (i == j ? 0.2 * Math.min(median, noise.spatial[i][i]) : 0))),
        Matrices.identity(3),
        1e-10);
    List<double[][]> steps =
        Stream.of(onAxes(noise, fit))
            .map(axis -> Matrices.of(axis.length, BINS - 1, (k, t) -> axis[k][t + 1] - axis[k][t]))
            .toList();
    double[][] products = Matrices.innerProducts(steps);
    Checks.assertClose(products, Matrices.of(3, 3, (i, j) -> i == j ? products[i][i] : 0), 1e-10);
    assertThat(Matrices.diagonal(products)).isSorted();
  }

  @Test
  void eachAxisHasItsTaperedAutocovarianceWhiteNoiseAndLevels() {
    Regression fit = residuals(2);
    NoiseModel noise = model(fit);
    double[][][] axes = onAxes(noise, fit);
    for (int axis = 0; axis < 3; axis++) {
      double[][] centred = Stream.of(axes[axis]).map(Vectors::centred).toArray(double[][]::new);
      double level =
          Stream.of(axes[axis])
              .mapToDouble(trial -> Math.pow(Vectors.mean(trial), 2))
              .average()
              .orElseThrow();
      double[] expected =
          Vectors.of(
              5,
              lag ->
                  Checks.lagged(
                              Trials.of(
                                  Fixtures.AXIS,
                                  Stream.of(centred)
                                      .map(row -> new double[][] {row})
                                      .toArray(double[][][]::new)),
                              lag)[0][0]
                          * (BINS - lag)
                          / BINS
                          * (1 - lag / 10.0)
                      + (lag == 0 ? 0.03 : 0));
      Checks.assertClose(
          noise.plainTemporal[axis], Vectors.of(5, lag -> expected[lag] + level), 1e-10);
      Checks.assertClose(
          noise.temporal[axis], Vectors.of(5, lag -> expected[lag] + 5 * level), 1e-10);
    }
    double[][] waveforms = Randoms.gaussian(3, 5, Randoms.seeded(2));
    Checks.assertClose(
        Matrices.apply(Toeplitz.matrix(noise.temporal[1]), noise.solve(waveforms)[1]),
        waveforms[1],
        1e-10);
    assertThat(noise.withLevelsOf(residuals(0), Workers.serial()).temporal[2][0])
        .isLessThan(noise.temporal[2][0]);
  }

  @Test
  void trialsThatDoNotVaryAreRefused() {
    Checks.assertRefused(() -> NoiseModel.whitenFully(new double[2][2]), "do not vary");
  }
}
