package org.erpsep.study;

import java.util.Map;
import java.util.Optional;
import org.erpsep.data.Channel;
import org.erpsep.design.Term;

/** One row of subjects.csv, which describes the chosen term. */
public final class SubjectResult {
  public final String name;
  public final String group;

  /**
   * The trials on the term's first side and on its second, or else all and NaN. NaN if not known.
   */
  public final double[] trials;

  /** Absent if it is left out. */
  public final Optional<Effect> effect;

  /** Its own map for the template's time course, by channel; only those that it has. */
  public final Map<Channel, Double> map;

  /** Why it is left out, and what else the reader should know. */
  public final String note;

  SubjectResult(
      String name,
      String group,
      double[] trials,
      Optional<Effect> effect,
      Map<Channel, Double> map,
      String note) {
    this.name = name;
    this.group = group;
    this.trials = trials;
    this.effect = effect;
    this.map = map;
    this.note = note;
  }

  static double[] trials(Subject subject, Cohort cohort, Term term) {
    double[] sides = {0, term.hasTwoSides() ? 0 : Double.NaN};
    if (!subject.datasets.isEmpty()) {
      double[] labels = subject.design(cohort.coding).labels(term);
      double[] counts = subject.perTrial(dataset -> dataset.rows.counts);
      for (int row = 0; row < counts.length; row++) {
        sides[term.hasTwoSides() && labels[row] == 0 ? 1 : 0] += cohort.averages ? counts[row] : 1;
      }
    }
    return sides;
  }
}
