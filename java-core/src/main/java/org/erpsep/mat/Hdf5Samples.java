package org.erpsep.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.erpsep.data.Heap;
import org.erpsep.data.InputException;
import org.erpsep.data.Samples;
import org.erpsep.linalg.Vectors;

/** Streams the samples of a version 7.3 file, so that they are never held twice. */
final class Hdf5Samples {
  private Hdf5Samples() {}

  static Samples read(Dataset dataset, Header header) throws IOException {
    int type = Format.storage(header.arrayClass());
    if (dataset.getDataType().getSize() != Format.width(type)) {
      throw Format.corrupt("its samples are not stored in the class that it states");
    }
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    Samples samples = Limits.allocate(header);
    if (dataset instanceof ChunkedDataset) {
      readChunks((ChunkedDataset) dataset, type, order, samples);
    } else if (dataset instanceof ContiguousDataset) {
      FileChannel channel = dataset.getHdfFile().getHdfBackingStorage().getFileChannel();
      long start =
          ((ContiguousDataset) dataset).getDataAddress() + dataset.getHdfFile().getUserBlockSize();
      try {
        RawSamples.read(Channels.newInputStream(channel.position(start)), type, order, samples);
      } catch (EOFException e) {
        throw Format.corrupt("it is truncated within its samples");
      }
    } else {
      Object flat = dataset.getDataFlat();
      for (int c = 0; c < samples.channels; c++) {
        int channel = c;
        samples.write(
            c,
            0,
            samples.length,
            Vectors.of(
                samples.length,
                t ->
                    ((Number) java.lang.reflect.Array.get(flat, t * samples.channels + channel))
                        .doubleValue()));
      }
    }
    return samples;
  }

  private static int[] asThree(int[] values, int filler) {
    if (values.length > 3) {
      throw InputException.file(
          "The samples have more than three dimensions. They must be channels by samples by"
              + " trials.");
    }
    return IntStream.range(values.length - 3, values.length)
        .map(i -> i < 0 ? filler : values[i])
        .toArray();
  }

  /** Both the samples and each chunk are [trial][sample][channel]. */
  private static void readChunks(
      ChunkedDataset dataset, int type, ByteOrder order, Samples samples) {
    int[] size = asThree(dataset.getDimensions(), 1);
    int[] chunk = asThree(dataset.getChunkDimensions(), 1);
    Heap.require(
        samples.bytes() + (long) Math.min(1e15, 32.0 * chunk[0] * chunk[1] * chunk[2]),
        "The samples");
    double[] values = new double[chunk[1]];
    for (int trial = 0; trial < size[0]; trial += chunk[0]) {
      for (int sample = 0; sample < size[1]; sample += chunk[1]) {
        for (int channel = 0; channel < size[2]; channel += chunk[2]) {
          int[] corner = {trial, sample, channel};
          ByteBuffer block =
              ByteBuffer.wrap(
                      dataset.getDecompressedChunk(
                          Arrays.copyOfRange(corner, 3 - dataset.getDimensions().length, 3)))
                  .order(order);
          int count = Math.min(chunk[1], size[1] - sample);
          for (int k = 0; k < Math.min(chunk[0], size[0] - trial); k++) {
            for (int c = 0; c < Math.min(chunk[2], size[2] - channel); c++) {
              RawSamples.decode(block, type, k * chunk[1] * chunk[2] + c, chunk[2], count, values);
              samples.write(channel + c, (trial + k) * size[1] + sample, count, values);
            }
          }
        }
      }
    }
  }
}
