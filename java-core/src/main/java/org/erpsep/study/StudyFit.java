package org.erpsep.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erpsep.data.InputException;
import org.erpsep.design.Term;
import org.erpsep.linalg.Workers;
import org.erpsep.method.Common;
import org.erpsep.option.Options;
import org.erpsep.trials.Comparison;

/** The model fitted inside every subject that takes part, on channels and bins that they share. */
final class StudyFit {
  final List<SubjectFit> fits;
  final StudyChannels montage;
  final StudyTimes times;
  final boolean averages;

  /** For each term that some hypothesis has inside the subjects. */
  final List<Templates> templates;

  /** The place among those of the term that option term names. */
  final int chosen;

  /** For each subject with single trials. */
  private final List<Optional<MatchedFilter>> filters;

  private final int dimensions;

  private StudyFit(
      List<SubjectFit> fits,
      StudyChannels montage,
      StudyTimes times,
      boolean averages,
      List<Templates> templates,
      List<Optional<MatchedFilter>> filters,
      Options options) {
    this.fits = fits;
    this.montage = montage;
    this.times = times;
    this.averages = averages;
    this.templates = templates;
    this.filters = filters;
    chosen = Comparison.chosenTerm(options);
    dimensions = options.find(Common.PCA).orElse(0);
  }

  static StudyFit of(
      Cohort cohort,
      List<Hypothesis> hypotheses,
      Options options,
      Workers workers,
      StudyNotes notes) {
    StudyChannels montage = StudyChannels.of(cohort.subjects, notes);
    StudyTimes times = StudyTimes.of(cohort.subjects, notes);
    if (options.get(GroupOptions.DATASETS)
        && cohort.subjects.stream().anyMatch(subject -> montage.of(subject).length < 2)) {
      throw InputException.option(
          "Option datasets stores a component, which takes two or more channels. Turn it off.");
    }
    List<SubjectFit> fits =
        workers.map(
            cohort.subjects.size(),
            s -> SubjectFit.of(cohort.subjects.get(s), cohort.coding, montage, times));
    List<Term> terms =
        hypotheses.stream()
            .map(hypothesis -> hypothesis.within)
            .distinct()
            .collect(Collectors.toList());
    return new StudyFit(
        fits,
        montage,
        times,
        cohort.averages,
        workers.map(terms.size(), t -> Templates.of(terms.get(t), fits, times)),
        workers.map(
            fits.size(),
            s ->
                fits.get(s)
                    .noise
                    .map(noise -> MatchedFilter.of(noise, options.find(Common.PCA).orElse(0)))),
        options);
  }

  Templates templatesOf(Term term) {
    return templates.stream().filter(each -> each.term.equals(term)).findFirst().get();
  }

  /** From the subject's own noise or, for averages, from the scatter of the others. */
  MatchedFilter filter(int subject, Templates ofTerm) {
    return filters
        .get(subject)
        .orElseGet(() -> MatchedFilter.of(ofTerm.scatterWithout(subject), dimensions));
  }

  SubjectRows rows(Hypothesis hypothesis) {
    return SubjectRows.of(
        hypothesis.pick(templatesOf(hypothesis.within).estimates),
        hypothesis.pick(fits).stream().map(fit -> fit.channels).collect(Collectors.toList()),
        times.grid);
  }

  /** Only for the plain mean of subjects whose noise is known. */
  Optional<double[][]> agreement(Hypothesis hypothesis) {
    if (hypothesis.hasNuisance() || !filters.stream().allMatch(Optional::isPresent)) {
      return Optional.empty();
    }
    return Optional.of(
        templatesOf(hypothesis.within)
            .agreement(filters.stream().map(Optional::get).collect(Collectors.toList())));
  }
}
