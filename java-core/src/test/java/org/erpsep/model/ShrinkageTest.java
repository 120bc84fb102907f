package org.erpsep.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.signal.Gaussian;
import org.erpsep.signal.Toeplitz;
import org.erpsep.testing.Checks;
import org.junit.jupiter.api.Test;

/** The posterior means, against dense linear algebra. */
class ShrinkageTest {
  private static final double[] NOISE = {1.5, 0.6, 0.3, 0.1, 0, 0};
  private static final double[] WAVE = {0.2, 1, 2.2, 1.4, -0.3, 0.1};

  @Test
  void aWaveformIsTheMeanOfItsPosteriorsByTheirLikelihood() {
    double[] sum = new double[6];
    double total = 0;
    for (double deviation : new double[] {1, 2}) {
      for (int s = 0; s < 12; s++) {
        double[][] prior =
            Matrices.scaled(
                Gaussian.correlations(6, deviation), s == 0 ? 0 : Math.pow(10, (s - 5) / 2.0));
        double[][] whole = Matrices.plus(prior, 1, Toeplitz.matrix(NOISE));
        double[] solved = Matrices.apply(Matrices.inverse(whole), WAVE);
        double likelihood =
            Math.exp(-(Matrices.logAbsDeterminant(whole) + Kernels.dot(WAVE, solved) / 0.4) / 2);
        sum = Vectors.plus(sum, likelihood, Matrices.apply(prior, solved));
        total += likelihood;
      }
    }
    Checks.assertClose(
        Shrinkage.smooth(WAVE, NOISE, 0.4, 1, 2), Vectors.scaled(sum, 1 / total), 1e-9);
    // So large a wave would overflow a likelihood that was not taken relative to the best.
    Checks.assertClose(
        Shrinkage.smooth(Vectors.scaled(WAVE, 1e3), NOISE, 0.4, 1),
        Vectors.scaled(WAVE, 1e3),
        0.05);
  }

  @Test
  void theAxesOfAPatternShareTheirEvidence() {
    double[] sizes = {3, -1};
    double[][] noise = {NOISE, Vectors.scaled(NOISE, 4)};
    double information =
        Kernels.dot(WAVE, Matrices.apply(Matrices.inverse(Toeplitz.matrix(NOISE)), WAVE)) / 0.5;
    double[] precisions = {information, information / 4};
    double variance = (9 * precisions[0] + precisions[1] - 2) / (precisions[0] + precisions[1]);
    Shrinkage.Pattern found =
        Shrinkage.Pattern.of(
            Matrices.ofRows(2, a -> Vectors.scaled(WAVE, sizes[a])), noise, 0.5, WAVE);
    Checks.assertClose(found.direction, Vectors.unit(sizes), 1e-12);
    Checks.assertClose(
        found.shrunk,
        Matrices.ofRows(
            2, a -> Vectors.scaled(WAVE, sizes[a] / (1 + 1 / (variance * precisions[a])))),
        1e-12);
    assertThat(Shrinkage.Pattern.of(new double[2][6], noise, 0.5, WAVE).direction)
        .containsExactly(1, 0);
  }

  @Test
  void aPatternOfHalfTheSizeKeepsHalfOfItsWeight() {
    double[][] wide = {{0, 4, 0}, {0, 0, 2}};
    double[][] expected = {{0, 3.2, 0}, {0, 0, 1}};
    Checks.assertClose(Shrinkage.fewPatterns(wide), expected, 1e-12);
    Checks.assertClose(
        Shrinkage.fewPatterns(Matrices.transpose(wide)), Matrices.transpose(expected), 1e-12);
    assertThat(Shrinkage.fewPatterns(new double[2][2])).isDeepEqualTo(new double[2][2]);
  }
}
