package org.erpsep.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Recording;
import org.erpsep.data.Text;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.ShuffledConditions;

/** For benchmarks/run.py: how often random sets of real trials seem to differ in latency. */
public final class ShuffledLatencies {
  private static final int DRAWS = Integer.getInteger("draws", 100);
  private static final int MOST_TRIALS = 160;
  private static final List<String> RECORDINGS =
      Stream.concat(
              Stream.of(
                  Fixtures.TUTORIAL,
                  "recordings/bi2012_p300.set",
                  "recordings/vanvliet_n400.set",
                  "recordings/uci_visual_objects.set"),
              Stream.of("s06", "s09", "s10", "s30", "s35", "s40")
                  .map(subject -> "p3_study/" + subject + ".set"))
          .toList();

  private ShuffledLatencies() {}

  public static void main(String[] args) {
    System.out.println(
        "| shuffled labels, share beyond 1.96 errors | 3 trials against the rest | 6 | 15 | half"
            + " |");
    double[][] rows =
        RECORDINGS.parallelStream().map(ShuffledLatencies::falseRates).toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      print(RECORDINGS.get(i), rows[i]);
    }
    print("mean", Matrices.meanRow(rows));
  }

  private static double[] falseRates(String name) {
    Recording recording = Fixtures.recording(name);
    int trials = Math.min(MOST_TRIALS, recording.epochs);
    ShuffledConditions conditions = ShuffledConditions.of(recording, trials);
    return IntStream.of(3, 6, 15, trials / 2)
        .mapToDouble(rare -> conditions.falseRate(rare, DRAWS, Randoms.seeded(rare)))
        .toArray();
  }

  private static void print(String name, double[] rates) {
    System.out.println(
        Arrays.stream(rates)
            .mapToObj(rate -> Text.format("%.3f", rate))
            .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }
}
