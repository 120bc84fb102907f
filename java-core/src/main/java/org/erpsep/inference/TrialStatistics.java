package org.erpsep.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.erpsep.data.Trials;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;
import org.erpsep.model.NoiseModel;
import org.erpsep.model.Shrinkage;
import org.erpsep.signal.Gaussian;
import org.erpsep.signal.Toeplitz;

/**
 * Three statistics of a term over trials, for three kinds of effect: slow and spread over many
 * axes; brief and on a few; and so large that it whitens itself away.
 */
public final class TrialStatistics {
  /** The deviation of the Gaussian correlation of a slow effect: about a P3's width. */
  private static final double SLOW_MS = 60;

  /** [statistic][flip]. */
  final double[][] values;

  /** The test of each channel in each bin, which comes from the same effects. */
  public final PointTest points;

  private TrialStatistics(double[][] values, PointTest points) {
    this.values = values;
    this.points = points;
  }

  /** For the weighted residuals e of the nuisance, over the bins to test. */
  public static TrialStatistics of(
      Trials residuals, NoiseModel noise, SignFlips flips, Workers workers) {
    double[][] brief = smoothness(residuals, Shrinkage.BRIEF_MS);
    float[][][] smoothness = {
      FloatKernels.narrowed(smoothness(residuals, SLOW_MS)), FloatKernels.narrowed(brief)
    };
    // [smoothness][axis][flip]: d'Gd, where d = K^-1 v'e on an axis.
    double[][][] powers = new double[smoothness.length][noise.space.dimensions()][flips.count()];
    FlippedEffects.forEach(
        flips,
        whitened(residuals, noise, workers),
        workers,
        (axis, effects, start) -> {
          for (float[][] column : effects) {
            for (int g = 0; g < smoothness.length; g++) {
              FlippedEffects.addProducts(
                  column, FloatKernels.product(smoothness[g], column), powers[g][axis], start);
            }
          }
        });
    List<float[][]> smoothers =
        workers.map(residuals.channels, c -> smoother(residuals.channel(c), brief));
    FlippedEffects.Powers peaks =
        new FlippedEffects.Powers(residuals.channels, residuals.length(), flips.count());
    PointTest points =
        PointTest.of(
            residuals,
            1,
            Collections.singletonMap(flips, Vectors.indices(residuals.channels)),
            workers,
            (c, effects, start) ->
                peaks.read(
                    c,
                    Stream.of(effects)
                        .map(column -> FloatKernels.product(smoothers.get(c), column))
                        .toArray(float[][][]::new),
                    start));
    return new TrialStatistics(
        new double[][] {
          Matrices.meanRow(powers[0]), softMaximum(powers[1], workers), peaks.largest
        },
        points);
  }

  /** The p of the three together. */
  public double pValue() {
    return PValues.combined(values);
  }

  private static double[][] smoothness(Trials residuals, double ms) {
    return Gaussian.correlations(residuals.length(), residuals.axis.samples(ms));
  }

  /** For each axis, K^-1 e as [bin][trial]. */
  private static List<float[][]> whitened(Trials residuals, NoiseModel noise, Workers workers) {
    int bins = residuals.length();
    float[][][] white = new float[noise.space.dimensions()][bins][residuals.count()];
    workers.forEach(
        residuals.count(),
        (k, slot) -> {
          double[][] axes = Matrices.multiply(noise.space.filters, residuals.trial(k));
          for (int axis = 0; axis < axes.length; axis++) {
            for (int bin = 0; bin < bins; bin++) {
              white[axis][bin][k] = (float) axes[axis][bin];
            }
          }
        });
    workers.forEach(
        white.length,
        (axis, slot) -> {
          float[][] own = white[axis];
          double[][] inverse =
              Matrices.inverse(Toeplitz.matrix(Arrays.copyOf(noise.temporal[axis], bins)));
          white[axis] =
              FloatKernels.narrowed(
                  Matrices.multiply(
                      inverse, Matrices.of(bins, residuals.count(), (bin, k) -> own[bin][k])));
        });
    return Arrays.asList(white);
  }

  /**
   * For one channel's [trial][bin], the [bin][bin] that turns its bins at unit power into the
   * smoothed channel at unit power.
   */
  private static float[][] smoother(double[][] channel, double[][] smoothness) {
    double[][] byBin = Matrices.transpose(channel);
    double norm = Matrices.norm(Matrices.multiply(smoothness, byBin));
    double[] sizes =
        Vectors.of(byBin.length, bin -> norm > 0 ? Vectors.norm(byBin[bin]) / norm : 0);
    return FloatKernels.narrowed(
        Matrices.ofRows(sizes.length, bin -> Vectors.times(smoothness[bin], sizes)));
  }

  /** Over the axes, of powers as [axis][flip] that are each standardised over the flips. */
  private static double[] softMaximum(double[][] powers, Workers workers) {
    return Matrices.meanRow(
        workers
            .map(
                powers.length,
                axis ->
                    Arrays.stream(PValues.standardised(powers[axis]))
                        .map(StrictMath::exp)
                        .toArray())
            .toArray(new double[0][]));
  }
}
