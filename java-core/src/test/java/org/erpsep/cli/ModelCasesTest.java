package org.erpsep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.erpsep.bids.TableFile;
import org.erpsep.data.Table;
import org.erpsep.linalg.Vectors;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public inputs that a release got wrong, and the public studies. */
class ModelCasesTest {
  @TempDir Path folder;

  private Shell group(Path study, String options) {
    return Shell.run(
            Stream.concat(
                    Stream.of("group", study, "--out-dir", folder, "--overwrite"),
                    Stream.of(options.split(" ")))
                .toArray())
        .succeeds();
  }

  private Table table(String name) {
    return TableFile.read(folder.resolve(name + ".csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "opposite_groups | --window 0 700 --between group | Reliable difference between the groups"
            + " |",
        "other_map | --window 0 700 --between group | Reliable difference between the groups |",
        "group_letter_case | --window 0 700 --between group | Control (4) and Patient (4) |"
            + " 'Control' and 'control' count",
        "wild_trial | --window 0 700 | Reliable | trial 1.",
        "trigger_leak | --window 0 700 | Aux1 | Aux1 alone",
        "blocked_order | --window 0 700 | order and condition cannot be told apart | s01, s02, s03,"
            + " s04, s05, s06",
        "too_few_for_a_verdict | --window 0 700 | With 4 subjects, p cannot reach 0.05 |",
        "early_window | --window -200 600 | No reliable | overlaps the window"
      })
  void aStudyGetsItsVerdictAndItsWarning(
      String study, String options, String verdict, String warning) {
    Shell shell =
        group(
            Fixtures.publicFile("../cases/models/" + study),
            "--events go --versus nogo " + options);
    assertThat(shell.out()).contains(verdict);
    assertThat(shell.err())
        .contains(warning == null ? "" : warning)
        .hasLineCount(warning == null ? 0 : study.startsWith("group") ? 3 : 1);
  }

  @ParameterizedTest
  @CsvSource({
    "window_tail.set, 80, 118, Reliable difference",
    "kept_component.set, 0, 700, labels chose them",
    "trigger_leak/s01.set, 0, 700, Aux1 alone"
  })
  void aDatasetGetsItsVerdict(String file, int from, int to, String words) {
    Shell shell =
        Shell.run(
                "run",
                "contrast",
                Fixtures.publicFile("../cases/models/" + file),
                "--window",
                from,
                to,
                "-o",
                folder.resolve("out.set"))
            .succeeds();
    assertThat(shell.out() + shell.err()).contains(words);
  }

  @Test
  void theN170IsAnInteractionAt130MsAtTheBackOfTheHead() {
    assertThat(
            group(Fixtures.publicFile("averages/n170"), "--model image*object --window 50 750")
                .err())
        .isEmpty();
    assertThat(table("summary").rows.get(2))
        .containsEntry("term", "image:object")
        .containsEntry("channel", "PO8");
    assertThat(table("times").rows)
        .filteredOn(
            row ->
                row.get("term").equals("image:object")
                    && (Double) row.get("start_ms") <= 130
                    && (Double) row.get("end_ms") >= 130)
        .singleElement()
        .matches(row -> (Double) row.get("pvalue") < 0.05);
  }

  @Test
  void oneChannelIsEnoughAndItsKnownEffectIsThere() {
    Path study = Fixtures.publicFile("averages/attention");
    assertThat(
            group(
                    study,
                    "--model visibility*emotion*direction --between sex+age --window 140 210"
                        + " --participants "
                        + study.resolve("subjects.csv"))
                .err())
        .isEmpty();
    assertThat(table("summary").rows).hasSize(7 + 14 + 2);
    group(study, "--model visibility*emotion*direction --window 140 210");
    assertThat(Vectors.mean(Arrays.copyOf(table("points").numbers("effect_uv"), 3)))
        .isCloseTo(-3.80, within(0.01));
  }
}
