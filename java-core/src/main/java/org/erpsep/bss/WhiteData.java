package org.erpsep.bss;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.erpsep.data.Products;
import org.erpsep.data.Trials;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Whitening;
import org.erpsep.linalg.Workers;

/** Whitened samples in single precision, cut into strips and blocks, with zeros after the last. */
public final class WhiteData {
  /** The strips of a block; a multiple of three. */
  static final int BLOCK = 9;

  /** Every so many samples are stored together, so that the first ones span the whole recording. */
  private static final int PHASES = 16;

  final int dimensions;
  final int samples;
  final int width;

  /** [strip][dimension][sample]; the strip count is a multiple of three. */
  final float[][][] strips;

  private WhiteData(int dimensions, int samples, int widest) {
    this.dimensions = dimensions;
    this.samples = samples;
    int count = ((samples - 1) / (3 * Math.min(widest, FloatKernels.STRIP)) + 1) * 3;
    width = FloatKernels.aligned((samples - 1) / count + 1);
    strips = new float[count][dimensions][width];
  }

  /**
   * Whitens centred trials, into strips of about so many samples at most. They are not kept in
   * order.
   */
  static WhiteData of(Trials centred, Whitening whitening, int widest, Workers workers) {
    int total = centred.total();
    WhiteData data = new WhiteData(whitening.dimensions(), total, widest);
    int[] starts = new int[PHASES];
    for (int rank = 0, start = 0; rank < PHASES; rank++) {
      int phase = Integer.reverse(rank) >>> 28;
      starts[phase] = start;
      start += (total - phase + PHASES - 1) / PHASES;
    }
    Products.filter(
        whitening.filters,
        centred,
        workers,
        (position, count, rows) -> {
          for (int first = 0; first < Math.min(PHASES, count); first++) {
            data.store(
                rows,
                first,
                PHASES,
                count,
                starts[(position + first) % PHASES] + (position + first) / PHASES);
          }
        });
    return data;
  }

  /** From rows that are already white. */
  public static WhiteData of(double[][] white) {
    WhiteData data = new WhiteData(white.length, white[0].length, FloatKernels.STRIP);
    data.store(white, 0, 1, white[0].length, 0);
    return data;
  }

  private WhiteData(WhiteData white) {
    dimensions = white.dimensions + 1;
    samples = white.samples;
    width = white.width;
    strips = new float[white.strips.length][][];
    for (int strip = 0; strip < strips.length; strip++) {
      strips[strip] = Arrays.copyOf(white.strips[strip], dimensions);
      strips[strip][dimensions - 1] = new float[width];
      Arrays.fill(strips[strip][dimensions - 1], 0, samplesIn(strip + 1) - samplesIn(strip), 1);
    }
  }

  /** With one more dimension that is 1 in every sample, so that a source can have an offset. */
  WhiteData withConstant() {
    return new WhiteData(this);
  }

  /** Puts the samples in a random order, so that every strip is a fair sample. */
  void shuffle(Random random) {
    int[] order = Randoms.permutation(samples, random);
    float[] row = new float[strips.length * width];
    for (int i = 0; i < dimensions; i++) {
      for (int strip = 0; strip < strips.length; strip++) {
        System.arraycopy(strips[strip][i], 0, row, strip * width, width);
      }
      for (int t = 0; t < samples; t++) {
        strips[t / width][i][t % width] = row[order[t]];
      }
    }
  }

  private void store(double[][] rows, int first, int stride, int end, int target) {
    for (int from = first, at = target; from < end; ) {
      int offset = at % width;
      int run = Math.min(width - offset, (end - from + stride - 1) / stride);
      for (int i = 0; i < dimensions; i++) {
        float[] strip = strips[at / width][i];
        double[] row = rows[i];
        for (int k = 0; k < run; k++) {
          strip[offset + k] = (float) row[from + k * stride];
        }
      }
      from += run * stride;
      at += run;
    }
  }

  /** Of each sample, in the order in which they are stored. */
  double[] squaredLengths() {
    double[] squares = new double[samples];
    for (int strip = 0; strip < strips.length; strip++) {
      float[] own = new float[width];
      for (float[] row : strips[strip]) {
        FloatKernels.addProduct(own, row, row);
      }
      for (int t = strip * width; t < samplesIn(strip + 1); t++) {
        squares[t] = own[t - strip * width];
      }
    }
    return squares;
  }

  double[] sample(int t) {
    return Vectors.of(dimensions, i -> strips[t / width][i][t % width]);
  }

  /** The samples in the first so many strips. */
  int samplesIn(int stripCount) {
    return (int) Math.min(samples, (long) stripCount * width);
  }

  /** The fewest strips, a multiple of three, that hold more than so many samples. */
  int stripsBeyond(int count) {
    return (count / width / 3 + 1) * 3;
  }

  /** Strip counts of growing subsamples that are large enough to start on, and then of all. */
  int[] stages() {
    return stages(16, 4, 1);
  }

  /** The same for subsamples that hold one in so many samples. */
  int[] stages(int... shares) {
    return IntStream.of(shares)
        .map(share -> (strips.length / share + 2) / 3 * 3)
        .filter(count -> count == strips.length || samplesIn(count) >= 80 * dimensions + 2000)
        .distinct()
        .toArray();
  }
}
