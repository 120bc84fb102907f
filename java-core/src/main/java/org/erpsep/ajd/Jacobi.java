package org.erpsep.ajd;

/** The rotation that minimises the squared off-diagonal entries (Cardoso and Souloumiac 1996). */
public final class Jacobi extends PairSweeps {
  /** A pair whose entries differ by less than rounding error has no best angle. */
  private static final double UNDECIDED = 1e-24;

  /** (cos 2a, sin 2a) is the leading eigenvector of the sum of g g', g = (pp - qq, 2 pq). */
  @Override
  double[] plane(double[] pp, double[] pq, double[] qq) {
    double on = 0;
    double off = 0;
    double mixed = 0;
    for (int k = 0; k < pp.length; k++) {
      double difference = pp[k] - qq[k];
      on += difference * difference;
      off += pq[k] * pq[k];
      mixed += difference * pq[k];
    }
    double sine = on + off < UNDECIDED ? 0 : Math.sin(Math.atan2(4 * mixed, on - 4 * off) / 4);
    double cosine = Math.sqrt(1 - sine * sine);
    return new double[] {cosine, sine, -sine, cosine};
  }
}
