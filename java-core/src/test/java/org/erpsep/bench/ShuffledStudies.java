package org.erpsep.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.erpsep.data.Dataset;
import org.erpsep.data.Recording;
import org.erpsep.data.Text;
import org.erpsep.linalg.Randoms;
import org.erpsep.study.GroupResult;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Labellings;
import org.erpsep.testing.Studies;

/**
 * For benchmarks/run.py: how often group finds an effect in the public study once its labels are
 * shuffled.
 */
public final class ShuffledStudies {
  private static final int STUDIES = 500;

  private ShuffledStudies() {}

  public static void main(String[] args) {
    List<Recording> subjects =
        Studies.read(Fixtures.publicFile("study")).stream()
            .map(dataset -> dataset.recording)
            .toList();
    double effect = Checks.meanOverSeeds(STUDIES, seed -> isReliable(subjects, seed, true));
    double between = Checks.meanOverSeeds(STUDIES, seed -> isReliable(subjects, seed, false));
    System.out.println(
        Text.format(
            "p < 0.05 in %.1f%% with shuffled trials, and in %.1f%% with shuffled groups",
            100 * effect, 100 * between));
  }

  private static double isReliable(List<Recording> subjects, int seed, boolean trials) {
    int[] order = Randoms.permutation(subjects.size(), Randoms.seeded(seed));
    List<Dataset> study =
        IntStream.range(0, order.length)
            .mapToObj(
                s ->
                    Studies.described(
                        trials
                            ? Labellings.random(subjects.get(s), 20, 100L * seed + s)
                            : subjects.get(s),
                        "group",
                        "g" + order[s] % 2))
            .toList();
    GroupResult result =
        Studies.run(
            study,
            "events",
            trials ? "A" : "S2_match",
            "versus",
            trials ? "B" : "S2_nomatch",
            "window",
            "50 700",
            "between",
            "group",
            "seed",
            seed,
            "threads",
            1);
    return Rates.reliable(Studies.pValues(result)[trials ? 0 : 1]);
  }
}
