package org.erpsep.study;

import java.util.List;
import org.erpsep.design.Term;

/** A hypothesis with its test. */
final class TestedHypothesis {
  final Hypothesis hypothesis;
  final SubjectTest found;

  /** Whether the order of the trials alone could give the effect. */
  final boolean confounded;

  TestedHypothesis(Hypothesis hypothesis, SubjectTest found, boolean confounded) {
    this.hypothesis = hypothesis;
    this.found = found;
    this.confounded = confounded;
  }

  /** The leading contrast of a term inside the subjects, from its first test. */
  static double[] contrastOf(Term within, List<TestedHypothesis> tests) {
    return tests.stream()
        .filter(test -> test.hypothesis.within.equals(within))
        .findFirst()
        .get()
        .found
        .withinContrast;
  }
}
