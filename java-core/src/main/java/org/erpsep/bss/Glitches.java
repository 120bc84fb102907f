package org.erpsep.bss;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.erpsep.data.Moments;
import org.erpsep.data.Products;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Eigen;
import org.erpsep.linalg.Gram;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Whitening;
import org.erpsep.linalg.Workers;
import org.erpsep.method.Findings;
import org.erpsep.method.FitData;

/** Samples that lie far outside all others, as when an electrode pops. */
final class Glitches {
  /** A glitch lies beyond so many times the median Mahalanobis distance. */
  private static final double FAR = 5;

  /** Large glitches inflate the covariance and hide smaller ones, so they are looked for again. */
  private static final int ROUNDS = 3;

  /**
   * A blink's peak can be far too, but glitches hold this share of the variance in some direction.
   */
  private static final double DOMINANT = 0.5;

  private Glitches() {}

  /** The squared distance beyond which a sample is one. Where most samples are equal, none is. */
  private static double limit(double[] squares) {
    double median = Vectors.median(squares);
    return median > 1e-12 ? FAR * FAR * median : Double.POSITIVE_INFINITY;
  }

  /** The moments of the fitted samples that are none. */
  static Moments without(FitData input) {
    Trials all = input.moments.trials;
    Moments kept = input.moments;
    BitSet found = new BitSet();
    for (int round = 0; round < ROUNDS; round++) {
      double[] means = kept.means;
      double[] squares =
          squaredDistances(
              input.span.whiten(kept.total()),
              all.minus((channel, trial) -> means[channel]),
              input.workers);
      double limit = limit(squares);
      BitSet far = new BitSet();
      IntStream.range(0, squares.length).filter(t -> squares[t] > limit).forEach(far::set);
      if (far.equals(found)) {
        break;
      }
      found = far;
      kept = new Moments(all.without(found), input.workers);
    }
    return kept;
  }

  private static double[] squaredDistances(Whitening whitening, Trials centred, Workers workers) {
    double[] squares = new double[centred.total()];
    Products.filter(
        whitening.filters,
        centred,
        workers,
        (position, count, rows) -> {
          double[] own = new double[Kernels.STRIP];
          for (double[] row : rows) {
            Kernels.addProduct(own, row, row);
          }
          System.arraycopy(own, 0, squares, position, count);
        });
    return squares;
  }

  /** Warns if they decide some direction of the whitened samples. */
  static void warnIfDominant(WhiteData data, Findings findings) {
    double[] squares = data.squaredLengths();
    double limit = limit(squares);
    double[][] far =
        IntStream.range(0, squares.length)
            .filter(t -> squares[t] > limit)
            .mapToObj(data::sample)
            .toArray(double[][]::new);
    double share =
        far.length == 0
            ? 0
            : Eigen.of(Gram.of(Matrices.transpose(far))).values[0] * far.length / data.samples;
    if (share > DOMINANT) {
      findings.warn(
          "%d of %d samples are far larger than the rest, and hold %.0f%% of the variance in one"
              + " direction, so they can spoil the components. Remove them, or use the method"
              + " adaptive, which leaves them out.",
          far.length, data.samples, 100 * share);
    }
  }
}
