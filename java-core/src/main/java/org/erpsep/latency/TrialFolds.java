package org.erpsep.latency;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;

/** The trials in folds, so that each can be matched with a template that was made without it. */
final class TrialFolds {
  static final int COUNT = 10;

  /** The trials of each fold. */
  final List<int[]> members;

  /** For each fold, the weighted sum of its trials' K^-1 x, as [axis][bin]. */
  final List<double[][]> solvedSums;

  private TrialFolds(List<int[]> members, List<double[][]> solvedSums) {
    this.members = members;
    this.solvedSums = solvedSums;
  }

  /**
   * Clean trials are dealt at random. In turn, a fold would hold one of two alternating conditions,
   * and its template lean toward the other. Marking a trial is the same as removing it.
   */
  static TrialFolds of(WhiteTrials trials, int[] clean, Workers workers) {
    int[] order = Randoms.permutation(clean.length, Randoms.seeded(1));
    int[] folds = new int[trials.count()];
    IntStream.range(0, clean.length).forEach(i -> folds[clean[order[i]]] = i % COUNT);
    List<int[]> members =
        IntStream.range(0, COUNT)
            .mapToObj(
                fold -> IntStream.range(0, folds.length).filter(k -> folds[k] == fold).toArray())
            .collect(Collectors.toList());
    return new TrialFolds(
        members, workers.map(COUNT, fold -> solvedSum(trials, members.get(fold))));
  }

  private static double[][] solvedSum(WhiteTrials trials, int[] fold) {
    return Matrices.weightedSum(
        Vectors.pick(trials.weights, fold),
        Arrays.stream(fold).mapToObj(k -> trials.solved[k]).collect(Collectors.toList()));
  }
}
