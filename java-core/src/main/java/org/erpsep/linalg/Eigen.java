package org.erpsep.linalg;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenvalues of a symmetric matrix, greatest first, and its eigenvectors as rows. */
public final class Eigen {
  public final double[] values;
  public final double[][] vectors;

  private Eigen(double[] values, double[][] vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  public static Eigen of(double[][] a) {
    double scale = Matrices.maxAbs(a);
    if (!Double.isFinite(scale)) {
      throw new ArithmeticException("matrix with NaN or Inf");
    }
    if (scale == 0) {
      return new Eigen(new double[a.length], Matrices.identity(a.length));
    }
    // Commons Math compares with absolute thresholds, and needs exact symmetry.
    double[][] unit = Matrices.scaled(Matrices.symmetric(a), 1 / scale);
    // It also fails to converge on a cluster of eigenvalues at zero, so all are moved away from
    // there.
    double shift = 2 * Matrices.norm(unit);
    Matrices.addTo(unit, shift, Matrices.identity(a.length));
    EigenDecomposition solved = new EigenDecomposition(new Array2DRowRealMatrix(unit, false));
    // Its sign convention depends on rounding; ours is that the largest entry is positive.
    double[][] vectors =
        Matrices.ofRows(
            a.length,
            i -> {
              double[] vector = solved.getEigenvector(i).toArray();
              return Vectors.scaled(vector, Math.signum(vector[Vectors.argMaxAbs(vector)]));
            });
    return new Eigen(
        Vectors.of(a.length, i -> (solved.getRealEigenvalue(i) - shift) * scale), vectors);
  }

  /** How many eigenvalues exceed this share of the greatest. */
  public int countAbove(double share) {
    return (int) Arrays.stream(values).filter(v -> v > 0 && v > share * values[0]).count();
  }

  /** The first {@code count} eigenvectors, each times its eigenvalue to this power. */
  public double[][] scaledVectors(int count, double power) {
    return Matrices.ofRows(count, i -> Vectors.scaled(vectors[i], Math.pow(values[i], power)));
  }

  /** The matrix to this power; it must be positive definite. */
  public double[][] power(double power) {
    return Matrices.multiply(Matrices.transpose(vectors), scaledVectors(values.length, power));
  }
}
