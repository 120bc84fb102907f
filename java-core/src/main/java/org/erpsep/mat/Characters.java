package org.erpsep.mat;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Text in the encodings that MATLAB, Octave and SciPy store it in. */
final class Characters {
  private Characters() {}

  static String decode(int type, byte[] data, int rows, long count) {
    int width = Format.width(type);
    if (rows == 1) {
      return decode(width, data);
    }
    // Rows are interleaved: by character in MATLAB and SciPy, by byte of UTF-8 in Octave.
    boolean bytewise = width == 1 && data.length == count;
    String all = bytewise ? new String(data, StandardCharsets.ISO_8859_1) : decode(width, data);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, all.length()); row++) {
      StringBuilder line = new StringBuilder();
      for (int i = row; i < all.length(); i += rows) {
        line.append(all.charAt(i));
      }
      String text = line.toString();
      lines.add(
          (bytewise ? decode(1, text.getBytes(StandardCharsets.ISO_8859_1)) : text)
              .replaceAll("[ \\x00]+$", ""));
    }
    return String.join("\n", lines);
  }

  private static String decode(int width, byte[] data) {
    if (width > 1) {
      return new String(data, width == 2 ? StandardCharsets.UTF_16LE : Charset.forName("UTF-32LE"));
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(data)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(data, StandardCharsets.ISO_8859_1);
    }
  }

  /** The names in a struct's table, each padded with zeros to one width. */
  static List<String> fieldNames(int[] width, byte[] table) {
    if (width.length != 1
        || (table.length > 0 && (width[0] <= 0 || table.length % width[0] != 0))) {
      throw Format.corrupt("a struct's field names do not fit their table");
    }
    List<String> names = new ArrayList<>();
    for (int at = 0; at < table.length; at += width[0]) {
      String padded = new String(table, at, width[0], StandardCharsets.ISO_8859_1) + '\0';
      names.add(padded.substring(0, padded.indexOf('\0')));
    }
    return names;
  }
}
