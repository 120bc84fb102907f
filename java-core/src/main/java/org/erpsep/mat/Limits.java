package org.erpsep.mat;

import org.erpsep.data.Heap;
import org.erpsep.data.InputException;
import org.erpsep.data.Samples;

/** How much a file may ask of us. Each limit is far above real use; docs/limits.md lists them. */
public final class Limits {
  public static final int CHANNELS = 1024;
  public static final int SAMPLES = 2_000_000_000;
  static final int NESTING = 64;
  static final int DIMENSIONS = 32;
  static final int FIELDS = 100_000;

  /** For all but the samples and activations. */
  static final long METADATA_BYTES = 1L << 30;

  private Limits() {}

  /** Refuses sizes past the limits or the heap before it allocates anything. */
  public static Samples allocate(long channels, long length, boolean single) {
    if (channels < 1 || length < 1) {
      throw InputException.file("The dataset holds no samples.");
    } else if (channels > CHANNELS) {
      throw InputException.file(
          "The data has %d channels, and the limit is %d. Channels must be its first dimension.",
          channels, CHANNELS);
    } else if (length > SAMPLES) {
      throw InputException.file(
          "The data has %d samples a channel, and the limit is %d. Split the recording.",
          length, SAMPLES);
    }
    Heap.require(channels * length * (single ? 4 : 8), "The samples");
    return Samples.zeros((int) channels, (int) length, single);
  }
}
