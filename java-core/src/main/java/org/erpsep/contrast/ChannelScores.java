package org.erpsep.contrast;

import org.erpsep.data.Trials;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Scratch;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;
import org.erpsep.method.FitData;
import org.erpsep.model.Bins;

/** The usual analysis, for comparison: the mean of one channel over 100 ms, less the baseline. */
final class ChannelScores {
  private static final double BIN_MS = 25;
  private static final double SPAN_MS = 100;

  /** [channel and start][trial]. */
  private final double[][] means;

  private final int starts;

  private final Workers workers;

  private ChannelScores(double[][] means, int starts, Workers workers) {
    this.workers = workers;
    this.means = means;
    this.starts = starts;
  }

  static ChannelScores of(FitData input) {
    Bins bins = Contrast.bins(input, BIN_MS);
    Trials windows = bins.window(bins.levelled());
    int width =
        (int) Math.max(1, Math.min(windows.length(), Math.round(windows.axis.samples(SPAN_MS))));
    int starts = windows.length() - width + 1;
    double[][] means = new double[windows.channels * starts][windows.count()];
    input.workers.forEach(
        windows.channels,
        (c, slot) -> {
          double[][] byBin = Matrices.transpose(windows.channel(c));
          for (int start = 0; start < starts; start++) {
            for (int bin = start; bin < start + width; bin++) {
              Kernels.addScaled(
                  means[c * starts + start], 1.0 / width, byBin[bin], windows.count());
            }
          }
        });
    return new ChannelScores(means, starts, input.workers);
  }

  /** The channel, among the chosen ones, that follows a regressor best in all trials. */
  int best(double[] regressor) {
    return Vectors.argMaxAbs(correlations(Vectors.indices(regressor.length), regressor)) / starts;
  }

  /** The standardised scores of some trials, at the channel and time that are best in others. */
  double[] heldOut(int[] fitted, int[] heldOut, double[] regressor) {
    double[] correlations = correlations(fitted, regressor);
    int best = Vectors.argMaxAbs(correlations);
    double[] known = Vectors.pick(means[best], fitted);
    double gain =
        Math.signum(correlations[best]) / Math.max(Double.MIN_NORMAL, Vectors.deviation(known));
    double level = Vectors.mean(known);
    return Vectors.of(heldOut.length, i -> gain * (means[best][heldOut[i]] - level));
  }

  /** Of each channel and time with a regressor, over some trials. */
  private double[] correlations(int[] trials, double[] regressor) {
    double[] values = Vectors.centred(Vectors.pick(regressor, trials));
    double[] correlations = new double[means.length];
    Scratch<double[]> scratch = new Scratch<>(() -> new double[trials.length]);
    workers.forEach(
        means.length,
        (i, slot) -> {
          double[] own = scratch.get(slot);
          for (int k = 0; k < own.length; k++) {
            own[k] = means[i][trials[k]];
          }
          Vectors.centre(own);
          correlations[i] = Vectors.cosine(own, values);
        });
    return correlations;
  }
}
