package org.erpsep.eeglab;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erpsep.data.Components;
import org.erpsep.data.InputException;
import org.erpsep.data.Recording;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/** The decomposition in a dataset, whichever ICA made it. */
public final class StoredIca {
  public final int[] channels;

  /** Scaled as eeg_checkset scales them, so that activations are in microvolts. */
  public final Components components;

  private final int allChannels;

  public StoredIca(EegFields fields, int allChannels) {
    this.allChannels = allChannels;
    double[][] weights = fields.get("icaweights").rows();
    double[][] sphere = fields.get("icasphere").rows();
    if (weights.length == 0) {
      throw InputException.data(
          "The dataset has no components. Run a method or an ICA on it first.");
    }
    double[] numbers = fields.get("icachansind").numbers();
    channels =
        numbers.length == 0
            ? Vectors.indices(allChannels)
            : Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray();
    double[][] filters =
        sphere.length == weights[0].length ? Matrices.multiply(weights, sphere) : weights;
    if ((sphere.length > 0 && sphere.length != weights[0].length)
        || filters[0].length != channels.length
        || filters.length > channels.length
        || Arrays.stream(channels).anyMatch(channel -> channel < 0 || channel >= allChannels)
        || !Double.isFinite(Matrices.maxAbs(filters))) {
      throw stale();
    }
    double[][] stored = Matrices.transpose(fields.get("icawinv").rows());
    components = Components.of(filters, inverts(stored, filters) ? stored : pseudoInverse(filters));
  }

  private static InputException stale() {
    return InputException.data(
        "The dataset's ICA matrices do not fit its channels or each other. Run the method or the"
            + " ICA again.");
  }

  /**
   * Whether icawinv belongs to these weights. After pop_subcomp it does, without being their pinv.
   */
  private static boolean inverts(double[][] maps, double[][] filters) {
    return maps.length == filters.length
        && maps[0].length == filters[0].length
        && Vectors.maxAbs(Vectors.of(maps.length, i -> Kernels.dot(maps[i], filters[i]) - 1))
            < 1e-2;
  }

  private static double[][] pseudoInverse(double[][] filters) {
    try {
      return Matrices.solve(Matrices.multiplyTransposed(filters, filters), filters);
    } catch (ArithmeticException singular) {
      throw stale();
    }
  }

  /** The weights over all the dataset's channels of a component, counted from 1. */
  public double[] filter(int number) {
    if (number > components.count()) {
      throw InputException.option(
          "There is no component %d. The dataset has %d.", number, components.count());
    }
    double[] filter = new double[allChannels];
    IntStream.range(0, channels.length)
        .forEach(i -> filter[channels[i]] += components.filters[number - 1][i]);
    return filter;
  }

  /** For {@link #filter}, read only if a component is asked for. */
  public static IntFunction<double[]> filters(EegFields fields, Recording recording) {
    return number -> new StoredIca(fields, recording.samples.channels).filter(number);
  }
}
