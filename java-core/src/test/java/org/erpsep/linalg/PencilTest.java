package org.erpsep.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.erpsep.testing.Checks;

class PencilTest {
  private static double[][] covariance(int n, int samples, Random random) {
    double[][] x = Randoms.gaussian(n, samples, random);
    return Matrices.scaled(Matrices.multiplyTransposed(x, x), 1.0 / samples);
  }

  private static double[] referenceValues(double[][] symmetric) {
    return new EigenDecomposition(MatrixUtils.createRealMatrix(Matrices.symmetric(symmetric)))
        .getRealEigenvalues();
  }

  @Property(seed = "5", tries = 60)
  void eigenvaluesAreThoseOfCommonsMath(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n) {
    double[][] a = Matrices.symmetric(Randoms.gaussian(n, n, Randoms.seeded(seed)));
    Checks.assertClose(Eigen.of(a).values, referenceValues(a), 1e-11);
  }

  @Property(seed = "6", tries = 60)
  void theLeadingFilterHasTheGreatestRatio(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 60) int rank) {
    Random random = Randoms.seeded(seed);
    double[][] signal = covariance(n, rank, random);
    double[][] noise = covariance(n, 2 * n, random);
    double[][] added = covariance(n, 3, random);
    double[][] both = Matrices.plus(noise, 0.3, added);
    Pencil pencil = new Pencil(noise, 0.3, added);
    double[][] filter = {pencil.leading(signal)};
    assertThat(Matrices.quadratic(filter, signal)[0] / Matrices.quadratic(filter, both)[0])
        .isCloseTo(
            referenceValues(Matrices.congruence(Eigen.of(both).power(-0.5), signal))[0],
            withinPercentage(1e-4));
    assertThat(pencil.precision(filter[0]))
        .isCloseTo(Matrices.quadratic(filter, Matrices.inverse(both))[0], withinPercentage(1e-6));
  }

  @Property(seed = "7", tries = 40)
  void aGramMatrixIsTheMeanProduct(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int n,
      @ForAll @IntRange(min = 1, max = 1700) int samples) {
    double[][] x = Randoms.gaussian(n, samples, Randoms.seeded(seed));
    Checks.assertClose(
        Gram.of(x), Matrices.scaled(Matrices.multiplyTransposed(x, x), 1.0 / samples), 1e-12);
  }
}
