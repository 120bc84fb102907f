package org.erpsep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Dataset;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.Table;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.model.Waveform;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Designs;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Planted;
import org.erpsep.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models inside and over subjects, of single trials and of averages. */
class StudyModelTest {
  private static final double[] OTHER = {1, 0.5, -0.3, -0.6, 0.6, 0.6, 0, 0};

  private static Event cell(int k) {
    return Fixtures.event("c" + k % 4, 0, "a", k % 4 < 2 ? "p" : "q", "b", k % 2 == 0 ? "x" : "y");
  }

  private static Event pair(int k) {
    return new Event(k % 2 == 0 ? "a" : "b", 0);
  }

  private static GroupResult run(List<Dataset> study, Object... pairs) {
    return Studies.run(
        study,
        Stream.concat(
                Stream.of("window", "200 400", "permutations", 499, "threads", 1), Stream.of(pairs))
            .toArray());
  }

  private static GroupResult compare(List<Dataset> study, Object... pairs) {
    return run(
        study, Stream.concat(Stream.of("events", "a", "versus", "b"), Stream.of(pairs)).toArray());
  }

  /** Two averages for each subject, which differ by this. */
  private static List<Dataset> averages(
      int subjects, long seed, IntFunction<double[][]> difference) {
    return Planted.study(
        subjects,
        s ->
            Planted.trials(
                2,
                0.5,
                1000 * seed + s,
                StudyModelTest::pair,
                k -> k == 0 ? difference.apply(s) : Planted.bump(0)));
  }

  private static Dataset without(Dataset dataset, int... lacking) {
    Recording recording = dataset.recording;
    int[] kept =
        IntStream.range(0, 8)
            .filter(c -> Arrays.stream(lacking).noneMatch(gone -> gone == c))
            .toArray();
    double[][][] epochs =
        Stream.of(Studies.epochsOf(recording))
            .map(epoch -> Matrices.pick(epoch, kept))
            .toArray(double[][][]::new);
    return dataset.withRecording(
        Studies.epochs(
            epochs,
            recording.axis,
            Arrays.stream(kept).mapToObj(recording.channels::get).toList(),
            recording.events::get));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 24})
  void everyTermHasItsRowItsSizeAndItsSign(int epochs) {
    // Cell p/x has 8 microvolts in the old and 4 in the young.
    List<Dataset> study =
        Planted.study(
            16,
            s ->
                Planted.trials(
                    epochs,
                    0.1 * Math.sqrt(epochs),
                    s,
                    StudyModelTest::cell,
                    k -> Planted.bump(k % 4 > 0 ? 0 : s % 2 == 0 ? 8 : 4)));
    GroupResult result = run(study, "model", "a * b", "between", "group", "term", "b:a");
    Table summary = GroupTables.summary(result);
    assertThat(summary.columns)
        .containsExactly(
            "test",
            "subjects",
            "effect_uv",
            "dz",
            "pvalue",
            "term",
            "channel",
            "peak_ms",
            "peak_uv");
    assertThat(Designs.column(summary, "term"))
        .isEqualTo("a b a:b a:group b:group a:b:group group");
    assertThat(Designs.column(summary, "test"))
        .isEqualTo("effect effect effect between between between between");
    assertThat(summary.numbers("peak_uv"))
        .containsExactly(new double[] {3, 3, 6, 2, 2, 4, 1}, within(0.4));
    assertThat(Arrays.stream(summary.numbers("pvalue")).max().orElseThrow()).isLessThan(0.05);
    assertThat(result.chosenTest().term.name).isEqualTo("a:b");
    assertThat(result.averages).isEqualTo(epochs == 4);
    assertThat(result.warnings).isEmpty();

    Table subjects = GroupTables.subjects(result);
    assertThat(Vectors.mean(subjects.numbers("effect_uv")))
        .isCloseTo(summary.numbers("effect_uv")[2], within(1e-9));
    assertThat(Double.isNaN(subjects.numbers("se_uv")[0])).isEqualTo(result.averages);
    double[] amplitudes = result.trials.numbers("amplitude_uv");
    assertThat(4 * Vectors.mean(Vectors.of(epochs, k -> amplitudes[k] * (k % 4 % 3 == 0 ? 1 : -1))))
        .isCloseTo(subjects.numbers("effect_uv")[0], within(1e-9));
    assertThat(Designs.column(result.trials, "condition")).startsWith("p/x p/y q/x q/y");
    assertThat(result.trials.columns).endsWith("outlier");
    Waveform young = result.tests.get(5).cells.get("young/p/x");
    assertThat(Vectors.maxAbs(young.mean)).isCloseTo(4, within(0.4));
  }

  @Test
  void withinSubjectIntervalsIgnoreWhatASubjectHasInEveryCell() {
    GroupResult result =
        compare(
            Planted.study(
                10,
                s ->
                    Planted.trials(
                        2,
                        0.1,
                        s,
                        StudyModelTest::pair,
                        k -> Planted.bump(20 * s + (k == 0 ? 2 : 0)))));
    double[][] edges = result.chosenTest().cells.get("a").edges();
    assertThat(Vectors.maxAbs(result.chosenTest().cells.get("a").mean)).isGreaterThan(50);
    assertThat(Vectors.mean(Vectors.plus(edges[1], -1, edges[0])) / 2)
        .isCloseTo(2.26 * 0.105 / Math.sqrt(10), within(0.015));
  }

  @Test
  void threeLevelsAreMeasuredAlongTheOthersContrast() {
    List<Dataset> study =
        Planted.study(
            8,
            s ->
                Planted.trials(
                    18,
                    1,
                    s,
                    k -> new Event("e" + k % 3, 0),
                    k -> Planted.bump(k % 3 == 2 ? 6 : 0)));
    GroupResult result = run(study, "model", "event");
    assertThat(result.chosenTest().term.df).isEqualTo(2);
    assertThat(result.chosenTest().term.meaning)
        .matches("the contrast -0\\.[56]\\d e0 -0\\.[56]\\d e1 \\+1\\.15 e2");
    assertThat(result.chosenTest().term.test.pValue).isEqualTo(1 / 128.0);
    assertThat(GroupTables.subjects(result).numbers("versus_trials")).containsOnly(Double.NaN);
    assertThat(Arrays.stream(GroupTables.subjects(result).numbers("effect_uv")).min().orElseThrow())
        .isGreaterThan(1.5);
  }

  @Test
  void groupsThatDifferInSignMapOrLatencyAreFound() {
    for (double[][] other :
        List.of(
            Planted.bump(-4),
            Matrices.scaled(Planted.bump(OTHER, 300), 4),
            Matrices.scaled(Planted.bump(Planted.MAP, 340), 4))) {
      assertThat(
              Studies.pValues(
                  compare(
                      averages(16, 1, s -> s % 2 == 0 ? Planted.bump(4) : other),
                      "between",
                      "group"))[1])
          .isLessThan(0.01);
    }
  }

  @Test
  void groupsThatDifferOnlyInSpreadOrChannelsAreRarelyCalledDifferent() {
    double[] found =
        IntStream.range(0, 150)
            .parallel()
            .mapToDouble(
                seed -> {
                  Random random = Randoms.seeded(-seed - 1);
                  List<Dataset> study =
                      averages(
                          16,
                          seed,
                          s ->
                              Matrices.plus(
                                  Planted.bump(5), 1, Planted.noise(s < 5 ? 1.3 : 0, random)));
                  IntStream.range(0, 16)
                      .forEach(
                          s ->
                              study.set(
                                  s,
                                  Studies.described(
                                      (s < 5 ? without(study.get(s), 2) : study.get(s)).recording,
                                      "group",
                                      s < 5 ? "child" : "adult")));
                  return Studies.pValues(compare(study, "between", "group", "permutations", 99))[1];
                })
            .toArray();
    assertThat(Arrays.stream(found).filter(p -> p > 0 && p <= 1).count()).isEqualTo(150);
    assertThat(Arrays.stream(found).filter(p -> p < 0.05).count()).isLessThanOrEqualTo(15);
    assertThat(Arrays.stream(found).filter(p -> p < 0.5).count()).isGreaterThan(30);
  }

  @Test
  void anAverageReferenceIsTakenOverTheChannelsThatAllHave() {
    List<Dataset> study = averages(12, 2, s -> Planted.bump(30));
    study.replaceAll(
        subject ->
            subject.identity().field("group").equals("old") ? without(subject, 2, 6) : subject);
    study.replaceAll(
        subject ->
            subject.withRecording(
                Fixtures.withData(
                    subject.recording,
                    Fixtures.averageReferenced(Fixtures.data(subject.recording)))));
    GroupResult result = compare(study, "between", "group");
    assertThat(Math.abs(GroupTables.summary(result).numbers("peak_uv")[1])).isLessThan(1.5);
    assertThat(result.warnings)
        .hasSize(2)
        .anyMatch(text -> text.contains("6 channels that all have"))
        .anyMatch(text -> text.startsWith("s1, s3, s5, s7, s9, s11: ") && text.endsWith("Pz, P3."));
  }

  @Test
  void participantsGiveSlopesAndThoseWithoutAValueAreCounted() {
    List<Dataset> study = averages(14, 3, s -> Planted.bump(2 + 0.5 * s));
    Map<String, Object> table =
        Fixtures.options(
            "id",
            IntStream.range(0, 13).mapToObj(s -> "S" + (s + 1)).toList(),
            "age",
            Vectors.of(13, s -> 20 + 2 * s),
            "sex",
            IntStream.range(0, 13).mapToObj(s -> s % 3 == 0 ? "f" : "m").toList());
    GroupResult result =
        run(study, "model", "event", "between", "sex + age", "participants", table);
    assertThat(Designs.column(GroupTables.summary(result), "term"))
        .isEqualTo("event event:sex event:age sex age");
    assertThat(GroupTables.summary(result).numbers("subjects")).containsOnly(13);
    assertThat(GroupTables.summary(result).numbers("peak_uv")[2]).isCloseTo(0.25, within(0.05));
    assertThat(result.warnings).containsExactly("s14: Left out: it has no sex.");
    assertThat(
            compare(study, "between", "num(age)", "participants", table)
                .tests
                .get(1)
                .term
                .isReliable())
        .isTrue();
    Checks.assertRefused(() -> compare(study, "between", "age", "participants", table), "num(age)");
    Checks.assertRefused(() -> compare(study, "participants", table), "Give between");
    Checks.assertRefused(
        () -> run(study, "model", "event * group"),
        "group is constant inside every subject",
        "between");
    Checks.assertRefused(
        () -> run(study, "model", "event", "between", "event"),
        "event varies inside the subject s1");
  }

  @Test
  void tooFewSingleTrialsNeverPassForAverages() {
    List<Dataset> study =
        Planted.study(
            7,
            s ->
                Planted.trials(
                    s == 0 ? 2 : 12, 1, s, StudyModelTest::pair, k -> Planted.bump(k % 2 * 5)));
    GroupResult result = compare(study);
    assertThat(result.averages).isFalse();
    assertThat(result.subjects.get(0).note).contains("Left out", "too few trials");
    Checks.assertRefused(
        () -> compare(study, "trials", "1:2"), "at least 3 subjects", "too few trials");
  }

  @Test
  void aFileForEachAverageOrEachValueIsOneSubject() {
    List<Dataset> files = new ArrayList<>();
    List<Dataset> doses = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      int side = i % 2;
      files.add(
          Studies.described(
              Planted.trials(
                  1,
                  0.3,
                  i,
                  k -> Fixtures.event(side == 0 ? "a" : "b", 0, "ntrials", 30 + side),
                  k -> Planted.bump(5 - 5 * side)),
              "subject",
              "s" + i / 2));
      doses.add(
          Studies.described(
              Planted.trials(
                  6,
                  0.3,
                  i,
                  k -> Fixtures.event("x", 0, "dose", 10 + 2 * side),
                  k -> Planted.bump(6 * side)),
              "subject",
              "s" + i / 2));
    }
    GroupResult averaged = compare(files);
    assertThat(GroupTables.summary(averaged).numbers("peak_uv")[0]).isCloseTo(5, within(0.5));
    assertThat(averaged.subjects.get(0).trials).containsExactly(30, 31);
    GroupResult dosed = run(doses, "covariate", "dose");
    assertThat(
            dosed.chosenTest().cells.values().stream()
                .mapToDouble(cell -> Vectors.maxAbs(cell.mean))
                .toArray())
        .containsExactly(new double[] {6, 0}, within(0.4));
    assertThat(dosed.warnings)
        .singleElement()
        .asString()
        .contains("s0, s1, s2", "values of dose are in separate files");
  }

  @Test
  void withinHoldsForTheStandardErrors() {
    // Each run holds one pair, so the error is that of the paired differences.
    GroupResult result =
        compare(
            Planted.study(
                6,
                s ->
                    Planted.trials(
                        24,
                        1,
                        s,
                        k -> Fixtures.event(k % 2 == 0 ? "a" : "b", 0, "run", k / 2),
                        k -> Planted.bump(k % 2 * 4 + k / 2))),
            "within",
            "run");
    double[] amplitudes = result.trials.numbers("amplitude_uv");
    assertThat(GroupTables.subjects(result).numbers("se_uv")[0])
        .isCloseTo(
            Vectors.standardError(
                Vectors.of(12, pair -> amplitudes[2 * pair] - amplitudes[2 * pair + 1])),
            within(1e-9));
  }

  @Test
  void aWildTrialIsMarkedButARareHugeResponseIsNot() {
    List<Dataset> study =
        Planted.study(
            6,
            s ->
                Planted.trials(
                    40,
                    0.5,
                    s,
                    k -> new Event(k % 8 == 0 ? "a" : "b", 0),
                    k -> Planted.bump(s == 1 && k == 3 ? 1500 : k % 8 == 0 ? 40 : 0)));
    GroupResult result = compare(study);
    double[] effects = GroupTables.subjects(result).numbers("effect_uv");
    assertThat(effects[1]).isCloseTo(effects[0], within(0.02 * effects[0]));
    assertThat(result.trials.numbers("outlier"))
        .containsExactly(Vectors.of(240, row -> row == 43 ? 1 : 0));
    assertThat(result.warnings).singleElement().asString().contains("s2", "trial 4.");
  }

  @Test
  void anOrderThatAllShareIsInconclusiveAndOneThatIsBalancedIsNot() {
    IntFunction<List<Dataset>> study =
        swapped ->
            Planted.study(
                8,
                s ->
                    Planted.trials(
                        24,
                        1,
                        s,
                        k -> new Event(k < 12 == s < swapped ? "b" : "a", 0),
                        k -> Planted.bump(k < 12 == s < swapped ? 0 : 5)));
    GroupResult shared = compare(study.apply(0));
    assertThat(GroupWording.verdicts(shared).get(0))
        .contains("Inconclusive", "order and condition cannot be told apart")
        .doesNotContain("eliable");
    assertThat(shared.warnings).singleElement().asString().contains("s1, s2", "s8");
    GroupResult balanced = compare(study.apply(4));
    assertThat(balanced.chosenTest().term.isReliable()).isTrue();
    assertThat(balanced.warnings).isEmpty();
  }

  @Test
  void aLeakIsNamedAlsoWhereItsSizeVaries() {
    double[] one = Matrices.identity(8)[4];
    List<Dataset> study =
        Planted.study(
            6,
            s ->
                Planted.trials(
                    16,
                    1,
                    s,
                    StudyModelTest::pair,
                    k -> Matrices.scaled(Planted.bump(one, 300), k % 2 * 30.0 * (s + 1))));
    assertThat(compare(study).warnings).singleElement().asString().contains("C3 alone");
    assertThat(compare(averages(10, 4, s -> Matrices.scaled(Planted.bump(one, 300), 60))).warnings)
        .singleElement()
        .asString()
        .contains("C3 alone");
  }

  @Test
  void whatWouldBeIgnoredOrSharedIsSaidOnce() {
    List<Dataset> study =
        Planted.study(
            6,
            s ->
                Planted.trials(
                    12,
                    1,
                    s,
                    k ->
                        Fixtures.event(
                            k % 2 == 0 ? "a" : "b", 0, "x", k <= s % 2 ? Double.NaN : k * k % 7),
                    k -> Planted.bump(0)));
    assertThat(
            compare(
                    study,
                    "validate",
                    "on",
                    "metadata",
                    Map.of("y", Vectors.indices(12)),
                    "model",
                    "x")
                .warnings)
        .hasSize(3)
        .anyMatch(text -> text.contains("validate does nothing"))
        .anyMatch(text -> text.contains("same table"))
        .contains(
            "[...] of 12 trials have no value of x, and were left out. For s1, s3, s5: 1; s2, s4,"
                + " s6: 2.");
  }
}
