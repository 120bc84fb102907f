package org.erpsep.measure;

import java.util.Arrays;
import java.util.BitSet;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/** How near a separation is to a known truth, as the papers measure it. */
public final class Scores {
  private Scores() {}

  /** Lee's performance index in dB (eq. 16): -10 log10 of the MSE of the standardised signals. */
  public static double performanceIndex(double[] truth, double[] estimate) {
    return -10 * StrictMath.log10(2 - 2 * Math.abs(Vectors.correlation(truth, estimate)));
  }

  /** For each true row, the estimated row that greedy matching by |cosine| gives it, or -1. */
  public static int[] match(double[][] truth, double[][] estimates) {
    double[] cosines =
        Matrices.flatten(
            Matrices.of(
                truth.length,
                estimates.length,
                (i, j) -> Math.abs(Vectors.cosine(truth[i], estimates[j]))));
    int[] partner = new int[truth.length];
    Arrays.fill(partner, -1);
    BitSet taken = new BitSet();
    for (int pair : Vectors.descending(cosines)) {
      if (partner[pair / estimates.length] < 0 && !taken.get(pair % estimates.length)) {
        partner[pair / estimates.length] = pair % estimates.length;
        taken.set(pair % estimates.length);
      }
    }
    return partner;
  }

  /** The |cosine| of each true row with its match (Metsomaa 2017, eq. 19). */
  public static double[] similarities(double[][] truth, double[][] estimates) {
    int[] partner = match(truth, estimates);
    return Vectors.of(
        truth.length,
        i -> partner[i] < 0 ? 0 : Math.abs(Vectors.cosine(truth[i], estimates[partner[i]])));
  }

  /** Metsomaa's number of accepted components: the maps that are matched above 0.9. */
  public static double accepted(double[][] truth, double[][] estimates) {
    return (double)
        Arrays.stream(similarities(truth, estimates)).filter(cosine -> cosine > 0.9).count();
  }
}
