package org.erpsep.latency;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/** For each fold of the trials, a template that is made of the other folds. */
final class TemplateFolds {
  static final int FOLDS = 10;

  /** Near the ends of an epoch few moved trials have samples; they count as at least this share. */
  private static final double LEAST_COVER = 0.3;

  /** The trials of each fold. */
  final List<int[]> members;

  final List<Template> templates;

  private TemplateFolds(List<int[]> members, List<Template> templates) {
    this.members = members;
    this.templates = templates;
  }

  /** Each trial is moved back by its posterior, as [trial][lag]. */
  static TemplateFolds of(
      WhiteTrials trials, double[][] posteriors, double[] window, Lags lags, Workers workers) {
    List<int[]> members = members(trials.weights);
    List<double[][]> sums =
        workers.map(FOLDS, fold -> alignedSum(trials, members.get(fold), posteriors, lags));
    return new TemplateFolds(
        members,
        workers.map(
            FOLDS,
            fold -> {
              double[] others = Vectors.of(FOLDS, other -> other == fold ? 0 : 1);
              return Template.of(
                  mean(Matrices.weightedSum(others, sums)), trials.clean.axis, window, lags);
            }));
  }

  /**
   * Clean trials are dealt at random. In turn, a fold would hold one of two alternating conditions,
   * and its template lean toward the other. Marking a trial is the same as removing it.
   */
  private static List<int[]> members(double[] weights) {
    int[] clean = IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
    int[] order = Randoms.permutation(clean.length, Randoms.seeded(1));
    int[] folds = new int[weights.length];
    IntStream.range(0, clean.length).forEach(i -> folds[clean[order[i]]] = i % FOLDS);
    return IntStream.range(0, FOLDS)
        .mapToObj(fold -> IntStream.range(0, folds.length).filter(k -> folds[k] == fold).toArray())
        .collect(Collectors.toList());
  }

  /** [axis][bin], and then a row with the weight that each bin has got. */
  private static double[][] alignedSum(
      WhiteTrials trials, int[] fold, double[][] posteriors, Lags lags) {
    int bins = trials.bins();
    // [lag in bins][trial].
    double[][] shares =
        Matrices.transpose(
            Matrices.scaledRows(
                Matrices.multiply(Matrices.pick(posteriors, fold), lags.spline),
                Vectors.pick(trials.weights, fold)));
    double[][] byLag = Matrices.multiply(shares, Matrices.pick(trials.values, fold));
    int axes = byLag[0].length / bins;
    double[][] sum = new double[axes + 1][bins];
    for (int i = 0; i < byLag.length; i++) {
      int lag = i - lags.reach;
      double weight = Kernels.sum(shares[i], fold.length);
      for (int bin = Math.max(0, -lag); bin < Math.min(bins, bins - lag); bin++) {
        for (int axis = 0; axis < axes; axis++) {
          sum[axis][bin] += byLag[i][axis * bins + bin + lag];
        }
        sum[axes][bin] += weight;
      }
    }
    return sum;
  }

  private static double[][] mean(double[][] sum) {
    double[] cover = sum[sum.length - 1];
    double least = LEAST_COVER * Vectors.maxAbs(cover);
    return Matrices.of(
        sum.length - 1, cover.length, (axis, bin) -> sum[axis][bin] / Math.max(least, cover[bin]));
  }
}
