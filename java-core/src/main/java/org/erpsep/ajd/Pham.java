package org.erpsep.ajd;

/**
 * Pham's (2001) algorithm, which minimises the sum of log det diag C - log det C. The matrices must
 * be positive definite.
 */
public final class Pham extends PairSweeps {
  @Override
  double[] plane(double[] pp, double[] pq, double[] qq) {
    double slopeP = 0;
    double slopeQ = 0;
    double curveP = 0;
    double curveQ = 0;
    for (int k = 0; k < pp.length; k++) {
      double inverse = 1 / (pp[k] * qq[k] * pp.length);
      slopeP += pq[k] * qq[k] * inverse;
      slopeQ += pq[k] * pp[k] * inverse;
      curveP += qq[k] * qq[k] * inverse;
      curveQ += pp[k] * pp[k] * inverse;
    }
    // Newton's step; the floor is for two sources whose variances are proportional.
    double determinant = Math.max(1e-9, curveP * curveQ - 1);
    double towardsQ = (curveQ * slopeP - slopeQ) / determinant;
    double towardsP = (curveP * slopeQ - slopeP) / determinant;
    double share = 2 / (1 + Math.sqrt(Math.max(0, 1 - 4 * towardsQ * towardsP)));
    return new double[] {1, -share * towardsQ, -share * towardsP, 1};
  }
}
