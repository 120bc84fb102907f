package org.erpsep.linalg;

import java.util.Arrays;

/** The eigenvalues of a symmetric matrix, greatest first, and its eigenvectors as rows. */
public final class Eigen {
  public final double[] values;

  /** [eigenvalue][entry], each with its largest entry positive. */
  public final double[][] vectors;

  private Eigen(double[] values, double[][] vectors) {
    int[] order = Vectors.descending(values);
    this.values = Vectors.pick(values, order);
    this.vectors =
        Matrices.ofRows(
            order.length,
            i ->
                Vectors.scaled(
                    vectors[order[i]],
                    Math.signum(vectors[order[i]][Vectors.argMaxAbs(vectors[order[i]])])));
  }

  public static Eigen of(double[][] a) {
    double scale = Matrices.maxAbs(a);
    if (!Double.isFinite(scale)) {
      throw new ArithmeticException("matrix with NaN or Inf");
    }
    if (scale == 0) {
      return new Eigen(new double[a.length], Matrices.identity(a.length));
    }
    Tridiagonal reduced = Tridiagonal.of(Matrices.scaled(Matrices.symmetric(a), 1 / scale));
    reduced.diagonalise();
    return new Eigen(Vectors.scaled(reduced.diagonal, scale), reduced.axes);
  }

  /** How many eigenvalues exceed this share of the greatest. */
  public int countAbove(double share) {
    return (int) Arrays.stream(values).filter(v -> v > 0 && v > share * values[0]).count();
  }

  /** The first {@code count} eigenvectors, each times its eigenvalue to this power. */
  public double[][] scaledVectors(int count, double power) {
    return Matrices.ofRows(
        count, i -> Vectors.scaled(vectors[i], StrictMath.pow(values[i], power)));
  }

  /** The matrix to this power; it must be positive definite. */
  public double[][] power(double power) {
    return Matrices.multiply(Matrices.transpose(vectors), scaledVectors(values.length, power));
  }
}
