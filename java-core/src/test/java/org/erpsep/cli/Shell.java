package org.erpsep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** The command line, run inside the test's JVM. */
record Shell(int status, String out, String err) {
  static Shell run(Object... args) {
    return run(false, args);
  }

  static Shell onTerminal(Object... args) {
    return run(true, args);
  }

  private static Shell run(boolean interactive, Object[] args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                interactive));
    return new Shell(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  Shell succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void isRefused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
  }
}
