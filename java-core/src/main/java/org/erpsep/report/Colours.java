package org.erpsep.report;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.erpsep.data.Text;
import org.erpsep.linalg.Matrices;

/** Colours that colour-blind readers can tell apart, and images made of them. */
final class Colours {
  /** After Okabe and Ito. */
  static final List<String> LINES =
      Arrays.asList("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  /** Blue through white to red, as red, green and blue. */
  private static final int[][] DIVERGING = {
    {24, 79, 145}, {103, 169, 207}, {247, 247, 247}, {239, 138, 98}, {165, 21, 42}
  };

  private Colours() {}

  /** An SVG image of values from -limit to limit, with the first row at the top. */
  static String image(
      double[][] values, double limit, double x, double y, double width, double height) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    try {
      try (OutputStream rows = new BufferedOutputStream(new DeflaterOutputStream(pixels))) {
        for (double[] row : values) {
          rows.write(0);
          for (double value : row) {
            rows.write(colour(value / limit));
          }
        }
      }
      png.write(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'});
      chunk(
          png,
          "IHDR",
          ByteBuffer.allocate(13)
              .putInt(values[0].length)
              .putInt(values.length)
              .put((byte) 8)
              .put((byte) 2)
              .array());
      chunk(png, "IDAT", pixels.toByteArray());
      chunk(png, "IEND", new byte[0]);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return Text.format(
        "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\""
            + " href=\"data:image/png;base64,%s\"/>",
        x, y, width, height, Base64.getEncoder().encodeToString(png.toByteArray()));
  }

  private static byte[] colour(double value) {
    double place = Double.isNaN(value) ? 2 : 2 + 2 * Math.max(-1, Math.min(1, value));
    int stop = Math.min(3, (int) place);
    byte[] rgb = new byte[3];
    for (int i = 0; i < 3; i++) {
      rgb[i] =
          (byte)
              Math.round(
                  DIVERGING[stop][i]
                      + (place - stop) * (DIVERGING[stop + 1][i] - DIVERGING[stop][i]));
    }
    return rgb;
  }

  private static void chunk(OutputStream png, String type, byte[] data) throws IOException {
    byte[] body =
        ByteBuffer.allocate(4 + data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data)
            .array();
    CRC32 check = new CRC32();
    check.update(body, 0, body.length);
    png.write(
        ByteBuffer.allocate(body.length + 8)
            .putInt(data.length)
            .put(body)
            .putInt((int) check.getValue())
            .array());
  }

  /** An upright colour bar with its limits and unit. */
  static String bar(double limit, String unit, double x, double y, double height) {
    return image(Matrices.of(41, 1, (i, j) -> 1 - i / 20.0), 1, x, y, 9, height)
        + Chart.label(x + 12, y + 8, "start", Text.rounded(limit, 2))
        + Chart.label(x + 12, y + height / 2 + 4, "start", unit.isEmpty() ? "0" : "0 " + unit)
        + Chart.label(x + 12, y + height, "start", Text.rounded(-limit, 2));
  }
}
