package org.erpsep.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.Dataset;
import org.erpsep.data.Details;
import org.erpsep.data.Edit;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.Table;
import org.erpsep.eeglab.SetFile;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.mat.MatArray;
import org.erpsep.mat.MatArrays;
import org.erpsep.pipeline.MeasureRun;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Designs;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  private static final String ONSETS = "onset\tduration\ttrial_type\tresponse_time\n";

  @TempDir Path folder;

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("a, b.csv"), text);
  }

  private Dataset beside(SetFile file, String sidecar) throws IOException {
    Files.writeString(folder.resolve("sub-1_task-x_events.tsv"), sidecar);
    file.write(folder.resolve("sub-1_task-x_eeg.set"));
    return SetFile.read(folder.resolve("sub-1_task-x_eeg.set")).dataset();
  }

  private static String sidecar(int rows, double shift) {
    return IntStream.range(0, rows)
        .mapToObj(
            k ->
                (1 + 2 * k + shift)
                    + "\tn/a\t"
                    + (k % 3 == 0 ? "house" : "face")
                    + "\t"
                    + (k == 1 ? "n/a" : k))
        .collect(Collectors.joining("\n", ONSETS, "\n"));
  }

  @Test
  void aTableJoinsByNumberOrRowByRow() throws IOException {
    Recording recording = Designs.typed(3, "a");
    Table joined =
        Designs.table(
            recording, "metadata", table("Epoch;rating\n3;2,5\n1;0,5\n2;1,5\n").toString());
    assertThat(joined.numbers("rating")).containsExactly(0.5, 1.5, 2.5);
    assertThat(joined.columns).endsWith("rating").doesNotContain("Epoch");
    assertThat(
            Designs.table(
                    recording,
                    "metadata",
                    Map.of("word", List.of("x", "y", "x")),
                    "events",
                    "word=x")
                .numbers("trial"))
        .containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x/1/2|2 rows",
        "x/1/2/3/4|4 rows",
        "trial,x/0,1/1,1/2,1|has '0'",
        "trial,x/1,1/1,1/2,1|twice",
        "trial,x/1,1/3,1|2 rows"
      })
  void aTableThatDoesNotFitIsRefusedWithBothCounts(String text, String message) throws IOException {
    Path file = table(text.replace('/', '\n'));
    Checks.assertRefused(
        () -> Designs.table(Designs.typed(3, "a"), "metadata", file), message, "3 trials");
  }

  @Test
  void inContinuousDataTheRowsAreTheTrialsOrLieAtTheirOnsets() throws IOException {
    Recording recording = Designs.goTrials(new Event("press", 140), new Event("nogo", 200));
    Map<String, Object> ten = Map.of("n", Vectors.indices(10));
    assertThat(
            Designs.table(recording, "events", "go", "metadata", ten, "where", "n>7")
                .numbers("trial"))
        .containsExactly(9, 10);
    assertThat(Designs.table(recording, "events", "n=4", "metadata", ten).numbers("mean_uv"))
        .containsExactly(5);
    Map<String, Object> eleven = Map.of("n", Vectors.indices(11));
    assertThat(
            Designs.table(recording, "events", "go", "until", "go,nogo", "metadata", eleven)
                .numbers("n"))
        .startsWith(0, 2, 3);
    Checks.assertRefused(
        () -> Designs.table(recording, "events", "go", "metadata", eleven), "11 rows", "10 trials");
    assertThat(
            Designs.table(recording, "events", "house", "metadata", table(sidecar(10, 0.004)))
                .numbers("response_time"))
        .containsExactly(0, 3, 6, 9);
  }

  @Test
  void aSidecarJoinsByItselfAndTravelsWithTheResult() throws IOException {
    Recording noise =
        Fixtures.withData(Designs.goTrials(), Randoms.gaussian(2, 2200, Randoms.seeded(2)));
    for (Recording recording : List.of(noise, Fixtures.withEvents(noise, List.of()))) {
      Dataset dataset = beside(Fixtures.file(recording), sidecar(10, 0));
      for (Dataset each :
          List.of(dataset, Fixtures.stored(Fixtures.run("maxsnr", dataset, "events", "face")))) {
        assertThat(
                Designs.column(
                    Designs.measure(each, "events", "face").measurement.table, "response_time"))
            .isEqualTo(" 2 4 5 7 8");
      }
    }
  }

  @Test
  void epochsFindTheirRowsThroughUrevent() throws IOException {
    int[] kept = {1, 2, 5, 9};
    Recording epochs =
        Designs.epochs(4, (k, zero) -> List.of(Fixtures.event("go", zero, "urevent", kept[k] + 1)));
    MatArray originals =
        MatArrays.structs(
            IntStream.range(0, 10)
                .mapToObj(k -> new Details().put("latency", 128 * (1 + 2 * k) + 1))
                .toList());
    Dataset dataset = beside(Fixtures.file(epochs, Edit.set(originals, "urevent")), sidecar(10, 0));
    assertThat(Designs.column(Designs.measure(dataset).measurement.table, "response_time"))
        .isEqualTo(" 2 5 9");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBadSpanInTheSidecarMarksButAConditionCalledBadDoesNot(boolean ownEvents)
      throws IOException {
    Event[] events =
        IntStream.range(0, ownEvents ? 3 : 0)
            .mapToObj(k -> new Event("go", 100 + 200 * k))
            .toArray(Event[]::new);
    Dataset dataset =
        beside(
            Fixtures.file(Fixtures.continuous(Randoms.gaussian(2, 800, Randoms.seeded(1)), events)),
            "onset\tduration\ttrial_type\n"
                + "1\t0.5\tgood\n"
                + "3\t0.5\tbad\n"
                + "5\t0.5\tgood\n"
                + "5.1\t0.3\tbad_muscle\n");
    MeasureRun run =
        Fixtures.measure(dataset, "events", "good,bad", "channel", 1, "window", "100 300");
    assertThat(run.measurement.table.numbers("marked")).containsExactly(0, 0, 1);
    assertThat(run.warnings).noneMatch(warning -> warning.contains("left out"));
  }

  @Test
  void eventsInNeighbouringSamplesKeepTheirOwnRows() throws IOException {
    Dataset dataset =
        beside(
            Fixtures.file(
                Fixtures.continuous(
                    Randoms.gaussian(2, 400, Randoms.seeded(1)),
                    new Event("a", 100.8),
                    new Event("b", 101.3))),
            "onset\tvalue\n1.008\t7\n1.013\t8\n");
    assertThat(
            Fixtures.measure(dataset, "events", "a,b", "channel", 1, "window", "100 300")
                .measurement
                .table
                .numbers("value"))
        .containsExactly(7, 8);
  }

  @Test
  void onsetsPastTheEndPutAllInDoubt() throws IOException {
    Dataset dataset =
        beside(
            Fixtures.file(Fixtures.continuous(Randoms.gaussian(2, 800, Randoms.seeded(1)))),
            sidecar(10, 0));
    assertThat(
            Fixtures.measure(dataset, "events", "face", "channel", 1, "window", "100 300").warnings)
        .anyMatch(warning -> warning.contains("6 of the 10 onsets"));
  }

  @Test
  void aSidecarThatDoesNotFitIsLeftOut() throws IOException {
    for (String sidecar :
        List.of(sidecar(9, 0), sidecar(11, 0), sidecar(10, 0.5), "a\tb\n1\t2\n", "")) {
      MeasureRun run =
          Designs.measure(beside(Fixtures.file(Designs.goTrials()), sidecar), "events", "go");
      assertThat(run.measurement.table.columns).doesNotContain("trial_type");
      assertThat(run.warnings)
          .anyMatch(text -> text.contains("left out") && text.contains("events.tsv"));
    }
  }
}
