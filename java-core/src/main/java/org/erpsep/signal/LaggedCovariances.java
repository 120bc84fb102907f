package org.erpsep.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Scratch;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/**
 * Symmetrised lagged covariances, taken inside trials and never across their joins.
 *
 * <p>The trials are laid end to end with zeros between them and cut into chunks. For a chunk u and
 * the same chunk v with its neighbouring samples, the sums of u_i(t) (v_j(t + lag) + v_j(t - lag))
 * at all lags are the cosine transform of the cross-spectrum. So the cost hardly grows with the
 * number of lags.
 */
public final class LaggedCovariances {
  /** Chunks that are transformed at a time. Twice this must be a multiple of three. */
  private static final int BATCH = 6;

  private final Trials stream;
  private final int reach;
  private final int size;
  private final int step;
  private final int bins;

  /** [channel][real and imaginary part of each chunk][frequency]. */
  private final double[][][] chunks;

  private final double[][][] extended;

  /** The real part of the cross-spectrum, as [i][j <= i][frequency]. */
  private final double[][][] cross;

  private LaggedCovariances(Trials trials, int reach) {
    this.reach = reach;
    stream = trials.padded(reach);
    size = Fourier.size(Math.max(256, 4 * reach));
    step = size - 2 * reach;
    bins = size / 2 + 1;
    // The spare entries make each array fill whole cache lines; see Kernels.STRIP.
    chunks = new double[trials.channels][2 * BATCH][bins + 5];
    extended = new double[trials.channels][2 * BATCH][bins + 5];
    cross = new double[trials.channels][][];
    Arrays.setAll(cross, i -> new double[i + 1][bins + 5]);
  }

  /** For each lag, the mean of (x(t) x(t + lag)' + x(t + lag) x(t)') / 2; no mean is removed. */
  public static double[][][] of(Trials trials, int[] lags, Workers workers) {
    LaggedCovariances sums = new LaggedCovariances(trials, Arrays.stream(lags).max().orElse(0));
    sums.accumulate(workers);
    double[][] cosines = sums.cosines(trials, lags);
    int n = trials.channels;
    double[][][] result = new double[lags.length][n][n];
    workers.forEach(
        n,
        (i, slot) -> {
          double[][] byLag = Matrices.multiply(sums.cross[i], cosines);
          for (int j = 0; j <= i; j++) {
            for (int k = 0; k < lags.length; k++) {
              result[k][i][j] = byLag[j][k];
              result[k][j][i] = byLag[j][k];
            }
          }
        });
    return result;
  }

  private void accumulate(Workers workers) {
    int n = stream.channels;
    Scratch<double[][]> scratch = new Scratch<>(() -> new double[2][size]);
    for (int first = 0; first < stream.total(); first += BATCH * step) {
      int position = first;
      workers.forEach(
          n,
          (channel, slot) -> {
            for (int chunk = 0; chunk < BATCH; chunk++) {
              transform(channel, chunk, position + chunk * step, scratch.get(slot));
            }
          });
      workers.forEach(
          n,
          (task, slot) -> {
            int i = n - 1 - task;
            for (int j = 0; j <= i; j++) {
              for (int k = 0; k < 2 * BATCH; k += 3) {
                Kernels.addThreeProducts(cross[i][j], chunks[i], extended[j], k, bins + 5);
              }
            }
          });
    }
  }

  /** Transforms u and v at once, as u + i v, and tells them apart by symmetry. */
  private void transform(int channel, int chunk, int position, double[][] complex) {
    double[] re = complex[0];
    double[] im = complex[1];
    stream.readJoined(channel, position - reach, im);
    Arrays.fill(re, 0);
    System.arraycopy(im, reach, re, reach, step);
    Fourier.forward(complex);
    double[][] u = chunks[channel];
    double[][] v = extended[channel];
    for (int f = 0; f < bins; f++) {
      int mirror = (size - f) & (size - 1);
      u[2 * chunk][f] = (re[f] + re[mirror]) / 2;
      u[2 * chunk + 1][f] = (im[f] - im[mirror]) / 2;
      v[2 * chunk][f] = (im[f] + im[mirror]) / 2;
      v[2 * chunk + 1][f] = (re[mirror] - re[f]) / 2;
    }
  }

  /** The inverse transform as [frequency][lag], divided by each lag's number of products. */
  private double[][] cosines(Trials trials, int[] lags) {
    double[] products =
        Vectors.of(
            lags.length,
            k ->
                IntStream.range(0, trials.count())
                    .map(trial -> Math.max(0, trials.length(trial) - lags[k]))
                    .sum());
    return Matrices.of(
        bins + 5,
        lags.length,
        (f, k) -> {
          double copies = f == 0 || f == size / 2 ? 1 : 2;
          return copies * StrictMath.cos(2 * Math.PI * f * lags[k] / size) / (size * products[k]);
        });
  }
}
