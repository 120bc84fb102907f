package org.erpsep.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.erpsep.data.Products;
import org.erpsep.data.Recording;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/** How each trial's channels become the one signal that is measured. */
public final class Readout {
  /**
   * [fold][channel], over all the dataset's channels. There is one fold unless it is cross-fitted.
   */
  public final double[][] filters;

  /** For each trial, the fold whose filter measures it. */
  public final int[] folds;

  /** The trials whose filter was fitted without them, or without any trial average. */
  public final BitSet heldOut;

  public Readout(double[][] filters, int[] folds, BitSet heldOut) {
    this.filters = filters;
    this.folds = folds;
    this.heldOut = heldOut;
  }

  /** One filter for all trials. */
  public static Readout of(double[] filter, int trials, IntPredicate isHeldOut) {
    BitSet heldOut = new BitSet();
    IntStream.range(0, trials).filter(isHeldOut).forEach(heldOut::set);
    return new Readout(new double[][] {filter}, new int[trials], heldOut);
  }

  /** The filter that gives the mean of some channels. */
  public static double[] meanOf(int[] channels, int allChannels) {
    double[] filter = new double[allChannels];
    Arrays.stream(channels).forEach(channel -> filter[channel] = 1.0 / channels.length);
    return filter;
  }

  /** Whether there is no channel and no component to measure. */
  public boolean isEmpty() {
    return filters[0].length == 0;
  }

  /** The channels that take part; the others may hold NaN. */
  int[] channels() {
    return IntStream.range(0, filters[0].length)
        .filter(channel -> Arrays.stream(filters).anyMatch(filter -> filter[channel] != 0))
        .toArray();
  }

  /** The output of each filter over the whole recording, as [fold][sample]. */
  double[][] signals(Recording recording, Workers workers) {
    int[] used = channels();
    return used.length == 0
        ? new double[filters.length][recording.samples.length]
        : Products.joined(
            Matrices.ofRows(filters.length, fold -> Vectors.pick(filters[fold], used)),
            recording.all(used),
            workers);
  }
}
