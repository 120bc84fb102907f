package org.erpsep.pipeline;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of this release, which the build takes from pom.xml. */
public final class Version {
  public static final String TEXT = read();

  private Version() {}

  private static String read() {
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                Version.class.getResourceAsStream("version.txt"), StandardCharsets.UTF_8))) {
      return reader.readLine().trim();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
