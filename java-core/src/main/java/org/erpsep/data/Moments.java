package org.erpsep.data;

import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/** The means and covariances of some trials. Each is computed once, when first asked for. */
public final class Moments {
  private static final int BUFFER = 2048;

  public final Trials trials;

  /** [channel][trial]. */
  private final double[][] trialMeans;

  /** Of each channel, over all samples. */
  public final double[] means;

  private final Workers workers;
  private final Lazy<double[][]> within;
  private final Lazy<double[][]> total;
  private final Lazy<double[][]> average;
  private final Lazy<double[][]> evoked;

  public Moments(Trials trials, Workers workers) {
    this.trials = trials;
    this.workers = workers;
    trialMeans =
        workers
            .map(trials.channels, channel -> trialMeans(trials, channel))
            .toArray(new double[0][]);
    double[] shares = Vectors.of(trials.count(), k -> (double) trials.length(k) / trials.total());
    means = Matrices.apply(trialMeans, shares);
    within = new Lazy<>(() -> Products.secondMoment(trialCentred(), workers));
    total = new Lazy<>(() -> Matrices.plus(within(), 1, between(shares)));
    average = new Lazy<>(() -> trialCentred().average(workers));
    evoked = new Lazy<>(() -> Products.secondMoment(Trials.of(trials.axis, average()), workers));
  }

  private static double[] trialMeans(Trials trials, int channel) {
    double[] buffer = new double[Math.min(BUFFER, trials.longest())];
    return Vectors.of(
        trials.count(),
        trial -> {
          double sum = 0;
          for (int from = 0; from < trials.length(trial); from += BUFFER) {
            int count = Math.min(BUFFER, trials.length(trial) - from);
            trials.read(channel, trial, from, count, buffer, 0);
            sum += Kernels.sum(buffer, count);
          }
          return sum / trials.length(trial);
        });
  }

  private double[][] between(double[] shares) {
    double[][] spread =
        Matrices.of(
            trials.channels,
            trials.count(),
            (channel, k) ->
                (trialMeans[channel][k] - means[channel]) * Math.sqrt(shares[k] * shares.length));
    return Products.secondMoment(Trials.of(trials.axis, spread), workers);
  }

  /** The trials, less each channel's mean. */
  public Trials centred() {
    return trials.minus((channel, trial) -> means[channel]);
  }

  /** The trials, each less its own channel means. */
  public Trials trialCentred() {
    return trials.minus((channel, trial) -> trialMeans[channel][trial]);
  }

  /** The covariance of {@link #centred}. */
  public double[][] total() {
    return total.get();
  }

  /** The covariance of {@link #trialCentred}: {@link #evoked} plus {@link #residual}. */
  public double[][] within() {
    return within.get();
  }

  /** The average of {@link #trialCentred}, as [channel][sample]. */
  public double[][] average() {
    return average.get();
  }

  /** The covariance of the average over time. */
  public double[][] evoked() {
    return evoked.get();
  }

  /** The covariance of the trials around their average. */
  public double[][] residual() {
    return Matrices.plus(within(), -1, evoked());
  }

  /** For each filter, the variance of the average over that of the rest (Lemm 2006, eq. 5). */
  public double[] snr(double[][] filters) {
    double[] signal = Matrices.quadratic(filters, evoked());
    double[] all = Matrices.quadratic(filters, within());
    return Vectors.of(filters.length, i -> ratio(signal[i], all[i]));
  }

  /** A signal's variance over the rest of the whole; rounding must not make that rest zero. */
  public static double ratio(double signal, double whole) {
    return whole > 0 ? Math.max(0, signal) / Math.max(whole - signal, 1e-15 * whole) : 0;
  }

  /** The correlation of each filter's output with that of another filter, within trials. */
  public double[] correlations(double[][] filters, double[] other) {
    double[] pattern = Matrices.apply(within(), other);
    double[] variances = Matrices.quadratic(filters, within());
    return Vectors.of(
        filters.length,
        i ->
            Kernels.dot(filters[i], pattern)
                / Math.sqrt(variances[i] * Kernels.dot(other, pattern)));
  }
}
