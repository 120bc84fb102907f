package org.erpsep.trials;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erpsep.data.Cells;
import org.erpsep.data.Recording;

/** Tells datasets whose epochs are averages from those of single trials. */
public final class Averages {
  /** The event field that holds the number of trials in an average. */
  public static final String COUNT = "ntrials";

  private Averages() {}

  /** Whether its events say that they are. */
  public static boolean areStated(TrialTable all) {
    return !all.continuous
        && all.find(COUNT)
            .filter(
                column -> all.rows.stream().allMatch(row -> Cells.number(column.cell(row)) >= 0))
            .isPresent();
  }

  /** Whether they may be, since no event type comes twice. */
  public static boolean arePossible(TrialTable all) {
    return !all.continuous
        && all.rows.stream().map(Trial::type).distinct().count() == all.rows.size();
  }

  /** Whether a recording is one short epoch, as the average of one condition is stored. */
  static boolean isSingleEpoch(Recording recording) {
    return !recording.isEpoched()
        && !recording.isContinuous()
        && (recording.axis.firstMs < 0 || recording.events.size() < 2);
  }

  /**
   * Without ERPLAB's difference bins, which were made from the others and have no trials of their
   * own.
   */
  static TrialTable withTrials(TrialTable all) {
    double[] counts = counts(all);
    return Arrays.stream(counts).anyMatch(count -> count > 0)
        ? all.withRows(
            all.rows.stream().filter(row -> counts[row.index] != 0).collect(Collectors.toList()))
        : all;
  }

  /** The trials in each average; NaN where it does not say. */
  public static double[] counts(TrialTable table) {
    Optional<Column> column = table.find(COUNT);
    return table.rows.stream()
        .mapToDouble(row -> column.map(found -> Cells.number(found.cell(row))).orElse(Double.NaN))
        .toArray();
  }
}
