package org.erpsep.inference;

import java.util.Arrays;
import org.erpsep.data.Products;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Eigen;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/** A p for each bin of time, corrected over all bins. */
public final class BinTest {
  /**
   * Ridges of the spatial whitening, in mean variances. The first suits a broad effect and the
   * second a focal one. Whitening in time would smear an effect into bins that have none.
   */
  private static final double[] RIDGES = {1, 0.03};

  private BinTest() {}

  /**
   * For each bin, never less than the p of the whole window.
   *
   * @param residuals the weighted residuals e of the nuisance, as [row][channel][bin]
   */
  public static double[] pValues(
      Trials residuals, SignFlips flips, double windowP, Workers workers) {
    Eigen axes = Eigen.of(Products.secondMoment(residuals, workers));
    double[][][] powers = powers(residuals, axes, flips, workers);
    double[][] statistics =
        workers.map(powers.length, bin -> larger(powers[bin])).toArray(new double[0][]);
    return Arrays.stream(stepDown(statistics)).map(p -> Math.max(p, windowP)).toArray();
  }

  /** [bin][ridge][flip]: the power of v'e over the whitened channels. */
  private static double[][][] powers(
      Trials residuals, Eigen axes, SignFlips flips, Workers workers) {
    double mean = Math.max(Double.MIN_NORMAL, Vectors.mean(axes.values));
    float[][] gains =
        FloatKernels.narrowed(
            Matrices.of(
                RIDGES.length,
                axes.values.length,
                (r, axis) -> 1 / (Math.max(0, axes.values[axis]) / mean + RIDGES[r])));
    double[][] rotation = Matrices.scaled(axes.vectors, 1 / Math.sqrt(mean));
    float[][][] features = new float[residuals.length()][rotation.length][residuals.count()];
    workers.forEach(
        residuals.count(),
        (row, slot) -> {
          double[][] rotated = Matrices.multiply(rotation, residuals.trial(row));
          for (int axis = 0; axis < rotated.length; axis++) {
            for (int bin = 0; bin < features.length; bin++) {
              features[bin][axis][row] = (float) rotated[axis][bin];
            }
          }
        });
    double[][][] powers = new double[features.length][RIDGES.length][flips.count()];
    FlippedEffects.forEach(
        flips,
        Arrays.asList(features),
        workers,
        (bin, effects, start) -> {
          for (float[][] column : effects) {
            for (float[] axis : column) {
              FloatKernels.setProduct(axis, axis, axis);
            }
            float[][] sums = FloatKernels.product(gains, column);
            for (int r = 0; r < sums.length; r++) {
              FlippedEffects.add(sums[r], powers[bin][r], start);
            }
          }
        });
    return powers;
  }

  /** For each flip, the larger of the standardised cube roots, which are close to normal. */
  private static double[] larger(double[][] powers) {
    double[] larger = Vectors.of(powers[0].length, flip -> Double.NEGATIVE_INFINITY);
    for (double[] power : powers) {
      double[] roots = Vectors.of(power.length, flip -> StrictMath.cbrt(power[flip]));
      double[] z = PValues.standardised(roots);
      Arrays.setAll(larger, flip -> Math.max(larger[flip], z[flip]));
    }
    return larger;
  }

  /**
   * The step-down maximum of Westfall and Young (1993), for statistics as [bin][flip]: each bin is
   * held against the largest among itself and the weaker ones.
   */
  static double[] stepDown(double[][] statistics) {
    int[] order = Vectors.descending(Vectors.of(statistics.length, bin -> statistics[bin][0]));
    double[] largest = Vectors.of(statistics[0].length, flip -> Double.NEGATIVE_INFINITY);
    double[] pValues = new double[order.length];
    for (int i = order.length - 1; i >= 0; i--) {
      double[] own = statistics[order[i]];
      for (int flip = 0; flip < own.length; flip++) {
        largest[flip] = Math.max(largest[flip], own[flip]);
      }
      pValues[order[i]] = PValues.of(largest);
    }
    for (int i = 1; i < order.length; i++) {
      pValues[order[i]] = Math.max(pValues[order[i]], pValues[order[i - 1]]);
    }
    return pValues;
  }
}
