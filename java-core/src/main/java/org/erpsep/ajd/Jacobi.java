package org.erpsep.ajd;

import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Workers;

/**
 * The orthogonal V that minimises the squared off-diagonal entries, by plane rotations (Cardoso and
 * Souloumiac 1996). The residual is the sine of the largest rotation in the last sweep.
 */
public final class Jacobi implements Diagonaliser {
  /** A pair whose entries differ by less than rounding error has no best angle. */
  private static final double UNDECIDED = 1e-24;

  @Override
  public Solution solve(double[][][] matrices, Stopping stopping, Workers workers) {
    MatrixSet set = new MatrixSet(matrices);
    double[][] rotation = Matrices.identity(set.size);
    double largest = Double.POSITIVE_INFINITY;
    int sweeps = 0;
    for (; sweeps < stopping.steps && largest > stopping.tolerance; sweeps++) {
      largest = 0;
      for (int p = 0; p < set.size; p++) {
        workers.checkCancelled();
        for (int q = p + 1; q < set.size; q++) {
          double angle = bestAngle(set.entries[p][p], set.entries[p][q], set.entries[q][q]);
          double sine = Math.sin(angle);
          largest = Math.max(largest, Math.abs(sine));
          if (Math.abs(sine) > stopping.tolerance) {
            double cosine = Math.sqrt(1 - sine * sine);
            set.transform(p, q, cosine, sine, -sine, cosine);
            MatrixSet.mix(rotation[p], rotation[q], cosine, sine, -sine, cosine);
          }
        }
      }
    }
    return new Solution(rotation, sweeps, largest, stopping);
  }

  /** (cos 2a, sin 2a) is the leading eigenvector of the sum of g g', g = (pp - qq, 2 pq). */
  private static double bestAngle(double[] pp, double[] pq, double[] qq) {
    double on = 0;
    double off = 0;
    double mixed = 0;
    for (int k = 0; k < pp.length; k++) {
      double difference = pp[k] - qq[k];
      on += difference * difference;
      off += pq[k] * pq[k];
      mixed += difference * pq[k];
    }
    return on + off < UNDECIDED ? 0 : Math.atan2(4 * mixed, on - 4 * off) / 4;
  }
}
