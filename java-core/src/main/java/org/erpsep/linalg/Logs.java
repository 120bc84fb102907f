package org.erpsep.linalg;

/** Probabilities that are held as their logarithms. */
public final class Logs {
  /** A term this far below the largest does not change a sum. */
  private static final double NEGLIGIBLE = 25;

  private Logs() {}

  /** The logarithm of the sum. */
  public static double sum(double[] logs) {
    double largest = logs[Vectors.argMax(logs)];
    double sum = 0;
    for (double log : logs) {
      sum += share(log - largest);
    }
    return largest + StrictMath.log(sum);
  }

  /** The probabilities themselves, which add up to 1. */
  public static double[] normalised(double[] logs) {
    double largest = logs[Vectors.argMax(logs)];
    double[] shares = Vectors.of(logs.length, i -> share(logs[i] - largest));
    return Vectors.scaled(shares, 1 / Kernels.sum(shares, shares.length));
  }

  private static double share(double log) {
    return log > -NEGLIGIBLE ? StrictMath.exp(log) : 0;
  }
}
