package org.erpsep.inference;

import org.erpsep.design.ColumnSpace;
import org.erpsep.linalg.Eigen;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/**
 * Takes each row's own noise out of the rows' products B. Where groups differ in spread, that noise
 * leaks through the projection M and biases v'Bv. It is estimated from (M * M) s = diag B, with the
 * product taken entry by entry (Hartley, Rao and Kiefer 1969).
 */
public final class UnequalSpread {
  /** A group of two rows makes M * M singular; its eigenvalues are otherwise near 1. */
  private static final double SINGULAR = 1e-9;

  /** [row][row]: the pseudo-inverse of M * M. */
  private final double[][] solver;

  private UnequalSpread(double[][] solver) {
    this.solver = solver;
  }

  public static UnequalSpread of(ColumnSpace nuisance) {
    double[][] projection = Matrices.identity(nuisance.roots.length);
    nuisance.keepOutside(projection);
    Eigen squares =
        Eigen.of(
            Matrices.ofRows(projection.length, i -> Vectors.times(projection[i], projection[i])));
    double[][] root = squares.scaledVectors(squares.countAbove(SINGULAR), -0.5);
    return new UnequalSpread(Matrices.multiply(Matrices.transpose(root), root));
  }

  /** B - diag s. */
  public double[][] corrected(double[][] products) {
    double[] spreads = Matrices.apply(solver, Matrices.diagonal(products));
    return Matrices.of(
        spreads.length, spreads.length, (i, j) -> products[i][j] - (i == j ? spreads[i] : 0));
  }
}
