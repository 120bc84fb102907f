package org.erpsep.mat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.erpsep.data.Samples;

/** Samples as MATLAB holds them: a numeric array with the channels along its first dimension. */
public final class SampleArray implements MatValue {
  private final Header header;
  public final Samples samples;

  SampleArray(Header header, Samples samples) {
    this.header = header;
    this.samples = samples;
  }

  /** As channels by samples by trials, in the samples' own precision. */
  public static SampleArray of(Samples samples, int trials) {
    int arrayClass = samples.isSingle() ? Format.SINGLE_CLASS : Format.DOUBLE_CLASS;
    int[] dimensions = {samples.channels, samples.length / trials, trials};
    return new SampleArray(
        new Header(arrayClass, Arrays.copyOf(dimensions, trials > 1 ? 3 : 2)), samples);
  }

  @Override
  public Header header() {
    return header;
  }

  private long dataBytes() {
    return header.count() * Format.width(Format.storage(header.arrayClass()));
  }

  @Override
  public long contentBytes() {
    return 8 + Format.padded(dataBytes());
  }

  @Override
  public void writeContents(OutputStream out) throws IOException {
    int type = Format.storage(header.arrayClass());
    new Bytes().putInt(type).putInt((int) dataBytes()).writeTo(out);
    RawSamples.write(out, samples, type);
    out.write(new byte[(int) (Format.padded(dataBytes()) - dataBytes())]);
  }
}
