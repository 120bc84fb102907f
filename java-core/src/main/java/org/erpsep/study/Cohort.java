package org.erpsep.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.erpsep.design.Coding;
import org.erpsep.option.Options;

/** Who takes part in a study, and the models inside and over them. */
final class Cohort {
  /** Every subject that has a usable dataset, whether or not it takes part. */
  final List<Subject> usable;

  final List<Subject> subjects;

  /** Whether their epochs are averages. */
  final boolean averages;

  final Coding coding;
  final Optional<BetweenModel> between;

  private Cohort(
      List<Subject> usable,
      List<Subject> subjects,
      boolean averages,
      Coding coding,
      Optional<BetweenModel> between) {
    this.usable = usable;
    this.subjects = subjects;
    this.averages = averages;
    this.coding = coding;
    this.between = between;
  }

  /** Notes why any of all the subjects is left out. */
  static Cohort of(List<Subject> all, Options options, StudyNotes notes) {
    Participants participants = Participants.of(all, options, notes);
    WithinModel.refuseSubjectColumns(all, participants, options);
    Screening.refuseUnknownNames(all);
    boolean averages = Screening.areAverages(all);
    List<Subject> usable = Screening.comparable(all, averages, notes);
    Screening.requireEnough(usable, all, notes);

    Coding coding = WithinModel.coding(usable, options, notes);
    List<Subject> fitting = Screening.withEnoughTrials(usable, coding, averages, notes);
    Screening.requireEnough(fitting, all, notes);
    List<Subject> subjects = StudyChannels.sharing(fitting, notes);
    Screening.requireEnough(subjects, all, notes);

    Optional<BetweenModel> between = BetweenModel.of(all, subjects, participants, options, notes);
    between
        .filter(model -> !model.isBeside)
        .ifPresent(model -> subjects.removeIf(subject -> !model.subjects.contains(subject.name)));
    return new Cohort(usable, subjects, averages, coding, between);
  }

  List<String> names() {
    return subjects.stream().map(subject -> subject.name).collect(Collectors.toList());
  }

  /** Its levels of option between, or else its field group if its datasets agree. */
  String groupOf(Subject subject) {
    Set<String> stated =
        subject.identities.stream()
            .map(identity -> identity.field("group"))
            .filter(group -> !group.isEmpty())
            .collect(Collectors.toSet());
    return between
        .map(model -> model.groups.getOrDefault(subject.name, ""))
        .orElse(stated.size() == 1 ? stated.iterator().next() : "");
  }
}
