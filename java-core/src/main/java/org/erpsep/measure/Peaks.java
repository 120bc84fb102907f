package org.erpsep.measure;

import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/** Amplitudes and latencies of a positive deflection in a window of each trial, in samples. */
public final class Peaks {
  private static final int MOST_ROUNDS = 30;

  private final double[][] trials;
  private final int first;
  private final int count;

  /** Of trials as [trial][sample], whose baseline is already removed. */
  public Peaks(double[][] trials, int first, int count) {
    this.trials = trials;
    this.first = first;
    this.count = count;
  }

  /** The window of a trial, moved later by a lag; zero beyond the trial's ends. */
  private double[] window(int trial, int lag) {
    double[] x = trials[trial];
    return Vectors.of(
        count, i -> first + lag + i >= 0 && first + lag + i < x.length ? x[first + lag + i] : 0);
  }

  double mean(int trial) {
    return Vectors.mean(window(trial, 0));
  }

  /** The index of the greatest sample. */
  public int peak(int trial) {
    return first + Vectors.argMax(window(trial, 0));
  }

  boolean isOnEdge(int index) {
    return index == first || index == first + count - 1;
  }

  /** The fractional index that halves the area above zero; NaN if there is none. */
  double halfArea(int trial) {
    double[] x = window(trial, 0);
    double[] area = new double[count];
    for (int i = 1; i < count; i++) {
      area[i] = area[i - 1] + (Math.max(0, x[i - 1]) + Math.max(0, x[i])) / 2;
    }
    double half = area[count - 1] / 2;
    for (int i = 1; half > 0 && i < count; i++) {
      if (area[i] >= half) {
        return first + i - (area[i] - half) / (area[i] - area[i - 1]);
      }
    }
    return Double.NaN;
  }

  /**
   * Woody's (1967) template matching: {index, amplitude} for each trial. A trial is matched to the
   * aligned average of the others, so that its own noise does not hold it in place.
   */
  double[][] woody() {
    int[] lags = new int[trials.length];
    double[] sum =
        Vectors.scaled(
            Matrices.meanRow(Matrices.ofRows(trials.length, k -> window(k, 0))), trials.length);
    int apex = Vectors.argMax(sum);
    boolean moved = trials.length > 1;
    for (int round = 0; round < MOST_ROUNDS && moved; round++) {
      moved = false;
      apex = Vectors.argMax(sum);
      for (int k = 0; k < trials.length; k++) {
        double[] others = Vectors.plus(sum, -1, window(k, lags[k]));
        int lag = bestLag(k, Vectors.centred(others), apex);
        moved |= lag != lags[k];
        lags[k] = lag;
        sum = Vectors.plus(others, 1, window(k, lag));
      }
    }
    double[] template = sum;
    int top = apex;
    double energy = Kernels.dot(template, template);
    return Matrices.ofRows(
        trials.length,
        k ->
            energy == 0
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {
                  first + top + lags[k],
                  template[top] * Kernels.dot(window(k, lags[k]), template) / energy
                });
  }

  /** Of greatest covariance, among the lags that keep the template's peak in the window. */
  private int bestLag(int trial, double[] template, int apex) {
    double[] x = trials[trial];
    return Vectors.argMax(
            Vectors.of(
                count,
                shift -> {
                  int start = first + shift - apex;
                  double sum = 0;
                  for (int i = Math.max(0, -start); i < Math.min(count, x.length - start); i++) {
                    sum += template[i] * x[start + i];
                  }
                  return sum;
                }))
        - apex;
  }
}
