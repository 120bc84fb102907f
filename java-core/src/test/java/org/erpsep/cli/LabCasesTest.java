package org.erpsep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.bids.TableFile;
import org.erpsep.data.Dataset;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.Table;
import org.erpsep.eeglab.SetFile;
import org.erpsep.linalg.Vectors;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Planted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public inputs that are shaped like the files of laboratories, and ERPLAB's own files. */
class LabCasesTest {
  private static final String RECORDING = "/sub-01_task-faces_eeg.set";

  @TempDir Path folder;

  private static Path input(String name) {
    return Fixtures.publicFile(
        "../cases/labs/" + (name.endsWith("/") ? name + "." + RECORDING : name));
  }

  private Shell run(String words, Object... first) {
    return Shell.run(Stream.concat(Stream.of(first), Stream.of(words.split(" "))).toArray());
  }

  private Table table(String name) {
    return TableFile.read(folder.resolve(name + ".csv"));
  }

  private Shell measure(Path file, String options) {
    return run(options, "measure", file, "-o", folder.resolve("t.csv"), "--overwrite").succeeds();
  }

  private Shell group(Path study, String options) {
    return run(options, "group", study, "--out-dir", folder.resolve("out"), "--overwrite")
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mne_export.set | go | 12 | in their order",
        "mne_dropped.set | go | 10 | in their order",
        "bids_bad_rows/ | face --marked skip | 10 | 1 of 11 trials are marked",
        "coarse_onsets/ | face | 12 | the samples were used",
        "event_type/ | face --where event_type=stimulus | 8 |",
        "bids_inherited/sub-01/eeg/ | face | 8 |",
        "odd_onsets/ | face | 8 |",
        "erplab_disabled.set | 50 | 9 | enable"
      })
  void theRightTrialsAreMeasured(String file, String events, int count, String warning) {
    Shell shell = measure(input(file), "--channel Fz --window 300 500 --events " + events);
    Checks.assertClose(table("t").numbers("mean_uv"), Vectors.of(count, k -> 5), 0.5);
    if (warning == null) {
      assertThat(shell.err()).isEmpty();
    } else {
      assertThat(shell.err()).contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "event_type/ | face | event_type: stimulus, response",
        "events_past_end.set | go | 6 of 12 events lie past the end"
      })
  void doubtfulTrialsGetAWarning(String file, String events, String warning) {
    assertThat(measure(input(file), "--channel Fz --window 300 500 --events " + events).err())
        .contains(warning);
  }

  @Test
  void aFirstRowOfWordsIsData() {
    assertThat(TableFile.read(input("word_row.csv")).cells("word")).hasSize(12).startsWith("itema");
  }

  @ParameterizedTest
  @CsvSource({"typed_channels.set, Skin, Heart", "bids_channels/, Oz, Aux1"})
  void onlyGoodEegIsFitted(String file, String first, String second) {
    Path output = folder.resolve("out.set");
    assertThat(run("--window 0 700", "run", "maxsnr", input(file), "-o", output).succeeds().err())
        .contains(first, second);
    Dataset stored = SetFile.read(output).dataset();
    assertThat(
            Arrays.stream(stored.decomposition().channels).mapToObj(stored.recording.labels()::get))
        .hasSize(stored.recording.channels.size() - 2)
        .doesNotContain(first, second);
    assertThat(
            run(
                    "--window 0 700 --overwrite --channels Fz,Cz," + first,
                    "run",
                    "maxsnr",
                    input(file),
                    "-o",
                    output)
                .succeeds()
                .out())
        .contains("3 channels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two_stages | 6 | same trials as",
        "copied_trials | 6 | same trials as s03.set",
        "subject_spellings | 9 | S01 and s01; S02 and S2; S03 and sub-03",
        "sessions | 8 | sessions 1, 2",
        "same_codes | 4 | groups control and patient",
        "two_tasks | 4 | tasks faces, words were pooled",
        "eye_channel | 6 | eye channel HEOG",
        "other_reference | 6 | s02.set: It has another reference (perhaps PZ"
      })
  void anUntidyStudyGetsItsWarning(String study, int subjects, String warning) {
    assertThat(group(input(study), "--events go --versus nogo --window 0 700").err())
        .contains(warning);
    assertThat(table("out/summary").numbers("subjects")).containsExactly(subjects);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel_aliases | --events go --versus nogo | 6",
        "other_reference | --events go --versus nogo | 6",
        "two_tasks | --events go --versus nogo --where task=faces | 4",
        "condition_field | --events condition=face --versus condition=house | 6"
      })
  void everySubjectShowsTheEffect(String study, String options, int subjects) {
    assertThat(group(input(study), options + " --window 0 700").err()).doesNotContain("pooled");
    assertThat(
            Arrays.stream(table("out/subjects").numbers("effect_uv")).filter(effect -> effect > 0))
        .hasSize(subjects);
  }

  @Test
  void aContrastWarnsOfAnEyeChannelToo() {
    assertThat(
            run(
                    "--events go --versus nogo",
                    "run",
                    "contrast",
                    input("eye_channel/s01.set"),
                    "-o",
                    folder.resolve("o.set"))
                .succeeds()
                .err())
        .contains("eye channel HEOG");
  }

  @Test
  void aBatchDoesNotSkipAResultOfOtherBadChannels() throws IOException {
    Path study = Files.createDirectory(folder.resolve("study"));
    Files.copy(input("bids_channels/"), study.resolve(RECORDING.substring(1)));
    Object[] command = {"run", "maxsnr", study, "--out-dir", folder.resolve("out")};
    Shell.run(command).succeeds();
    assertThat(Shell.run(command).out()).contains("skipped");
    Files.writeString(study.resolve("sub-01_task-faces_channels.tsv"), "name\tstatus\nOz\tbad\n");
    assertThat(Shell.run(command).err()).contains("--overwrite");
  }

  @Test
  void epochsWhoseEventsHaveStrayedGetAWarning() {
    Recording epochs = Planted.trials(8, 1, 1, k -> new Event("go", 0), k -> Planted.bump(0));
    List<Event> strayed =
        IntStream.range(0, 5).mapToObj(k -> new Event("go", 91 * k + 33)).toList();
    assertThat(
            Fixtures.measure(
                    new Dataset(Fixtures.withEvents(epochs, strayed)),
                    "events",
                    "go",
                    "channel",
                    "Fz",
                    "window",
                    "100 200")
                .warnings)
        .anyMatch(warning -> warning.contains("3 have none at all"));
  }

  @Test
  void theOldestAgeOfBidsIsANumber() throws IOException {
    Path people =
        Files.writeString(
            folder.resolve("p.tsv"),
            "participant_id\tage\ns01\t89+\ns02\t70\ns03\t61\ns04\t75\ns05\t80\ns06\t66\n");
    run(
            "--events go --versus nogo --between num(age)",
            "group",
            input("eye_channel"),
            "--participants",
            people,
            "--out-dir",
            folder.resolve("out"))
        .succeeds();
    assertThat(table("out/summary").numbers("subjects")).containsExactly(6, 6);
  }

  @Test
  void infoShowsWhoIsASubject() {
    assertThat(Shell.run("info", input("two_stages")).succeeds().out())
        .containsPattern("file +subject +group +session +task +conditions +doubts")
        .containsPattern(
            "s01_filtered.set +s01_filtered .*go.* It was left out: It holds the same trials as"
                + " s01_clean.set")
        .hasLineCount(13);
    Shell tasks = Shell.run("info", input("two_tasks")).succeeds();
    assertThat(tasks.out()).containsPattern("sub-04_task-words_eeg.set +sub-04 +words ");
    assertThat(tasks.err()).contains("faces, words");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "study",
        "p3_study",
        "averages/n170",
        "averages/novelty",
        "averages/oddball",
        "averages/stop",
        "averages/attention"
      })
  void aCleanStudyRaisesNoDoubt(String study) {
    Shell shell = Shell.run("info", Fixtures.publicFile(study)).succeeds();
    assertThat(shell.err()).doesNotContain("Warning");
    assertThat(shell.out()).doesNotContain("left out", "Left out as", "reference", "one person");
  }

  @ParameterizedTest
  @CsvSource({
    "oddball/S1_ERPs.erp, PZ, 300 600, 2.44, 692",
    "oddball/S2_ERPs.erp, PZ, 300 600, 1.16, 656",
    "1_MMN_avg.erp, FCz, 125 225, 2.56, 156"
  })
  void erplabsAveragesGiveTheirKnownEffects(
      String file, String channel, String window, double secondLessFirst, int trials) {
    measure(
        Fixtures.publicFile("erplab/" + file),
        "--events B1,B2 --channel " + channel + " --window " + window);
    double[] means = table("t").numbers("mean_uv");
    assertThat(means[1] - means[0]).isCloseTo(secondLessFirst, within(0.015));
    assertThat(table("t").numbers("ntrials")[0]).isEqualTo(trials);
  }
}
