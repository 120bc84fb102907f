package org.erpsep.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/**
 * The usual analysis, for comparison: each subject at the channel and 100 ms that are best in the
 * others.
 */
public final class BestChannel {
  private static final int BINS = 5;

  /** The label of the channel that is best in all subjects together. */
  public final String label;

  public final double dz;

  private BestChannel(String label, double dz) {
    this.label = label;
    this.dz = dz;
  }

  /** From each subject's [channel][bin]. A channel that it lacks counts as no effect there. */
  static BestChannel of(List<double[][]> estimates, List<String> labels) {
    int n = estimates.size();
    int width = Math.min(BINS, estimates.get(0)[0].length);
    int starts = estimates.get(0)[0].length - width + 1;
    // [subject][channel and start].
    double[][] means =
        Matrices.of(
            n,
            labels.size() * starts,
            (s, i) ->
                Vectors.mean(
                    Arrays.copyOfRange(
                        estimates.get(s)[i / starts], i % starts, i % starts + width)));
    double[] sums = Vectors.scaled(Matrices.meanRow(means), n);
    double[] squares =
        Stream.of(Matrices.transpose(means))
            .mapToDouble(column -> Kernels.dot(column, column))
            .toArray();
    double[] heldOut =
        Vectors.of(
            n,
            s -> {
              int best = best(sums, squares, means[s]);
              return Math.signum(sums[best] - means[s][best]) * means[s][best];
            });
    return new BestChannel(
        labels.get(best(sums, squares, new double[sums.length]) / starts),
        Vectors.mean(heldOut) / (Vectors.standardError(heldOut) * Math.sqrt(n)));
  }

  /**
   * Where |t| is largest without one subject's means; it rises with the sum over the root of the
   * squares.
   */
  private static int best(double[] sums, double[] squares, double[] leftOut) {
    return Vectors.argMaxAbs(
        Vectors.of(
            sums.length,
            i ->
                (sums[i] - leftOut[i])
                    / Math.sqrt(Math.max(1e-300, squares[i] - leftOut[i] * leftOut[i]))));
  }
}
