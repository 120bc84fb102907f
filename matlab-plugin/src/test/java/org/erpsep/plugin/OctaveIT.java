package org.erpsep.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each file of matlab-plugin/tests in Octave, against the unpacked zip. */
class OctaveIT {
  /** What a test prints before it leaves, when something that it needs is absent. */
  private static final String SKIPPED = "SKIPPED: ";

  /**
   * Xvfb looks for a free display from this number on, which is clear of the one that RemoteIT
   * picks.
   */
  private static final String DISPLAY = "200";

  @TempDir static Path scratch;
  private static Path plugin;

  @BeforeAll
  static void unpack() throws IOException {
    plugin = Built.unpackZip(scratch.resolve("my plugins"));
  }

  /** The tests that need a Java that has not started yet. */
  private static final List<String> FRESH = List.of("test_bridge", "test_launch", "test_resources");

  /**
   * Starting Octave, Java and EEGLAB takes longer than most tests, so those of one kind share a
   * process.
   */
  private static String kind(String script) throws IOException {
    String code = Files.readString(Built.ROOT.resolve("matlab-plugin/tests/" + script + ".m"));
    if (FRESH.contains(script)) {
      return script;
    }
    return code.contains("open_main_window")
        ? "windows"
        : code.contains("start_eeglab") ? "eeglab" : "plain";
  }

  @TestFactory
  Stream<DynamicTest> inWindows() throws Exception {
    return run("windows");
  }

  @TestFactory
  Stream<DynamicTest> inEeglab() throws Exception {
    return run("eeglab");
  }

  @TestFactory
  Stream<DynamicTest> withoutEeglab() throws Exception {
    return run("plain");
  }

  @TestFactory
  Stream<DynamicTest> inAFreshJava() throws Exception {
    List<Stream<DynamicTest>> all = new ArrayList<>();
    for (String script : FRESH) {
      all.add(run(script));
    }
    return all.stream().flatMap(tests -> tests);
  }

  private static List<String> scripts(String kind) throws IOException {
    List<String> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Built.ROOT.resolve("matlab-plugin/tests"))) {
      for (String name :
          files.map(file -> file.getFileName().toString().replace(".m", "")).sorted().toList()) {
        if (name.startsWith("test_")
            && name.matches(System.getProperty("octave.tests", ".*"))
            && kind(name).equals(kind)) {
          scripts.add(name);
        }
      }
    }
    return scripts;
  }

  private static Stream<DynamicTest> run(String kind) throws Exception {
    List<String> scripts = scripts(kind);
    List<String> program =
        kind.equals("windows")
            ? List.of(
                "xvfb-run",
                "-n",
                DISPLAY,
                "-a",
                "-s",
                "-screen 0 1400x1000x24",
                "octave",
                "--no-gui")
            : List.of("octave-cli");
    if (!Built.isOnPath("octave-cli") || !Built.isOnPath(program.get(0))) {
      Skips.withoutPackage("Octave or Xvfb is not installed");
    }
    String output =
        scripts.isEmpty() ? "" : Built.octaveTests(program, scripts, scratch.resolve(kind), plugin);
    return scripts.stream()
        .map(script -> DynamicTest.dynamicTest(script, () -> judge(script, output)));
  }

  private static void judge(String script, String output) throws IOException {
    String own =
        Stream.of(output.split("\nSTARTED "))
            .filter(part -> part.startsWith(script + "\n"))
            .findFirst()
            .orElse(output);
    for (String line : own.lines().filter(text -> text.startsWith(SKIPPED)).toList()) {
      Skips.withoutOutsideFiles(script, line.substring(SKIPPED.length()));
    }
    // Octave can crash while it shuts Java and Qt down, so its last word counts and not its status.
    assertThat(own).contains("PASSED " + script);
    own.lines().filter(line -> line.startsWith("PASSED")).forEach(System.out::println);
  }
}
