package org.erpsep.inference;

import java.util.Arrays;
import java.util.List;
import org.erpsep.data.Trials;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Matrices;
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

  private TrialStatistics() {}

  /**
   * [statistic][flip].
   *
   * @param residuals the weighted residuals e of the nuisance, over the bins to test
   */
  public static double[][] of(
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
    List<float[][]> channels =
        workers.map(residuals.channels, c -> smoothed(residuals.channel(c), brief));
    return new double[][] {
      Matrices.meanRow(powers[0]),
      softMaximum(powers[1], workers),
      FlippedEffects.powers(flips, channels, 1, workers).largest
    };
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

  /** One channel's [trial][bin] as [bin][trial], smoothed and at unit power. */
  private static float[][] smoothed(double[][] channel, double[][] smoothness) {
    double[][] smooth = Matrices.multiplyTransposed(smoothness, channel);
    double norm = Matrices.norm(smooth);
    return FloatKernels.narrowed(Matrices.scaled(smooth, norm > 0 ? 1 / norm : 0));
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
