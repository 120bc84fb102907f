package org.erpsep.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import matlabcontrol.MatlabOperations;
import org.erpsep.Erpsep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API against a live EEGLAB, with Octave behind MatConsoleCtl's interface. */
class RemoteIT {
  @TempDir Path scratch;

  /** A running Octave that takes and returns text. */
  private static final class Octave implements MatlabOperations, AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    Octave(Path folder, Path plugin) throws IOException {
      ProcessBuilder builder =
          new ProcessBuilder(
              "xvfb-run",
              "-a",
              "octave",
              "--no-gui",
              "--norc",
              "--no-history",
              "--quiet",
              "--path",
              Built.ROOT.resolve("matlab-plugin/tests/support").toString());
      builder.environment().putAll(Built.environment(plugin, folder));
      process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
      output = process.inputReader(StandardCharsets.UTF_8);
    }

    private static String quoted(Object text) {
      return "'" + text.toString().replace("'", "''") + "'";
    }

    @Override
    public Object[] returningEval(String command, int outputs) {
      try {
        String code = (outputs == 0 ? "reply = ''; " : "reply = ") + command + ";";
        process
            .getOutputStream()
            .write(
                ("try, eval("
                        + quoted(code)
                        + "); printf('\\n"
                        + "REPLY %s\\n"
                        + "', reply); catch e, printf('\\n"
                        + "FAULT %s\\n"
                        + "', e.message); end; fflush(stdout);\n")
                    .getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
          assertThat(line).doesNotStartWith("FAULT");
          if (line.startsWith("REPLY ")) {
            return new Object[] {line.substring(6)};
          }
        }
        throw new EOFException("Octave ended");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public Object[] returningFeval(String function, int outputs, Object... args) {
      return returningEval(
          Stream.of(args)
              .map(Octave::quoted)
              .collect(Collectors.joining(", ", function + "(", ")")),
          outputs);
    }

    @Override
    public void eval(String command) {
      returningEval(command, 0);
    }

    @Override
    public void feval(String function, Object... args) {
      returningFeval(function, 0, args);
    }

    @Override
    public void setVariable(String name, Object value) {
      eval(name + " = " + quoted(value));
    }

    @Override
    public Object getVariable(String name) {
      return returningEval(name, 1)[0];
    }

    @Override
    public void close() throws IOException, InterruptedException {
      process.getOutputStream().close();
      if (!process.waitFor(20, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroy);
      }
    }
  }

  @Test
  @org.junit.jupiter.api.Timeout(
      value = 180,
      threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
  void theResultArrivesInEeglab() throws Exception {
    boolean present =
        Built.isOnPath("octave")
            && Built.isOnPath("xvfb-run")
            && Files.exists(
                Path.of(
                    System.getenv().getOrDefault("EEGLAB_HOME", System.getenv("HOME") + "/eeglab"),
                    "eeglab.m"));
    if (!present) {
      Skips.withoutOutsideFiles("RemoteIT", "it needs Octave, Xvfb and EEGLAB");
    }
    Path plugin = Built.unpackZip(scratch.resolve("my plugins"));
    try (Octave octave = new Octave(Files.createDirectory(scratch.resolve("work")), plugin)) {
      Erpsep method = Erpsep.method("maxsnr").option("window", 0, 600);
      assertThatThrownBy(() -> method.runIn(octave))
          .hasMessageContaining("not on that MATLAB's path");
      Object missing =
          octave
              .returningEval(
                  "evalc('try, addpath(getenv(''ERPSEP_PLUGIN'')); open_main_window(); catch e,"
                      + " assert(e.identifier, ''test:skip''); printf([''SKIP'' e.message]); end')",
                  1)[0];
      if (missing.toString().contains("SKIP")) {
        Skips.withoutOutsideFiles("RemoteIT", missing.toString().replaceFirst(".*SKIP", ""));
      }
      assertThatThrownBy(() -> method.runIn(octave)).hasMessageContaining("empty");
      octave.eval(
          "show_dataset(checkout_file('test-data', 'oddball.set')); expected = pop_erpsep(EEG,"
              + " 'method', 'maxsnr', 'window', [0 600])");
      assertThat(method.runIn(octave)).containsEntry("method", "maxsnr");
      octave.eval(
          "assert_near(ALLEEG.icaweights, expected.icaweights, 1e-9);"
              + " assert(any(strcmp(get(findall(0, 'type', 'uicontrol'), 'string'), 'Yes')))");
      Erpsep.method("wavelet").runIn(octave);
      octave.eval(
          "assert(CURRENTSET, 2); assert({EEG.saved, ALLEEG(2).saved}, {'no', 'no'});"
              + " assert(isequal(ALLEEG(1).data, expected.data) && ~isequal(EEG.data,"
              + " expected.data))");
    }
  }

  @Test
  void withoutMatlabTheCommandSaysSo() throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("work"));
    Built.Outcome outcome =
        Built.run(
            folder,
            List.of(Built.JAVA, "-jar", Built.JAR.toString(), "run", "auto", "--matlab"),
            Map.of("PATH", folder.toString()));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.output()).contains("MATLAB was not found");
  }
}
