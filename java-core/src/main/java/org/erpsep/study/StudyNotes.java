package org.erpsep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.Text;
import org.erpsep.data.Warnings;

/** What the reader should know about the study, and about each of its subjects. */
final class StudyNotes {
  /** About the study as a whole. */
  final Warnings general = new Warnings();

  private final List<Note> notes = new ArrayList<>();

  private static final class Note {
    final String subject;

    /** The file that it is about, or nothing. */
    final String file;

    /** What is equal for notes that differ only in their particulars. */
    final String kind;

    final String text;

    Note(String subject, String file, String kind, String text) {
      this.subject = subject;
      this.file = file;
      this.kind = kind;
      this.text = text;
    }

    String withFile() {
      return file.isEmpty() ? text : file + (text.startsWith(LEFT_OUT) ? " " : ": ") + text;
    }
  }

  private static final String LEFT_OUT = "was left out: ";

  void add(String subject, String format, Object... values) {
    addAbout(subject, "", format, values);
  }

  void addAbout(String subject, String file, String format, Object... values) {
    notes.add(new Note(subject, file, format, Text.format(format, values)));
  }

  /** A message from elsewhere, which is of one kind with those that differ in their numbers. */
  void pass(String subject, String file, String message) {
    notes.add(new Note(subject, file, message.replaceAll("[-\\d.]*\\d", "#"), message));
  }

  void leaveOutFile(String subject, String file, String cause) {
    pass(subject, file, LEFT_OUT + cause);
  }

  void leaveOutSubject(String subject, String cause) {
    pass(subject, "", "Left out: " + cause);
  }

  /** For the column note. */
  String of(String subject) {
    return notes.stream()
        .filter(note -> note.subject.equals(subject))
        .map(Note::withFile)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** What is noted of one file, and of its subject as a whole. */
  String about(String subject, String file) {
    return notes.stream()
        .filter(note -> note.file.isEmpty() ? note.subject.equals(subject) : note.file.equals(file))
        .map(note -> (note.text.startsWith(LEFT_OUT) ? "It " : "") + note.text)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** The general warnings, and then each kind of note once, with the subjects that it is about. */
  List<String> warnings() {
    List<String> all = general.list();
    notes.stream()
        .collect(Collectors.groupingBy(note -> note.kind, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(alike -> all.add(once(alike)));
    return all;
  }

  private String once(List<Note> alike) {
    Map<String, Set<String>> names = new LinkedHashMap<>();
    alike.forEach(
        note ->
            names
                .computeIfAbsent(note.text, unused -> new LinkedHashSet<>())
                .add(nameOf(note, alike)));
    Note first = alike.get(0);
    if (alike.size() == 1) {
      return first.subject + ": " + first.withFile();
    }
    List<List<String>> texts =
        names.keySet().stream()
            .map(text -> Arrays.asList(text.split(" ", -1)))
            .collect(Collectors.toList());
    String opening = first.text.startsWith(LEFT_OUT) ? "The file " : "";
    if (texts.size() == 1) {
      return String.join(", ", names.values().iterator().next()) + ": " + opening + first.text;
    }
    // What they share is said once, and each one's own words follow.
    int shortest = texts.stream().mapToInt(List::size).min().orElse(0);
    int head = sharedWords(texts, shortest - 1, (words, i) -> words.get(i));
    int tail =
        sharedWords(texts, shortest - 1 - head, (words, i) -> words.get(words.size() - 1 - i));
    List<String> frame = new ArrayList<>(texts.get(0));
    frame.subList(head + 1, frame.size() - tail).clear();
    frame.set(head, "[...]");
    Iterator<Set<String>> owners = names.values().iterator();
    return opening
        + String.join(" ", frame)
        + texts.stream()
            .map(
                words ->
                    String.join(", ", owners.next())
                        + ": "
                        + String.join(" ", words.subList(head, words.size() - tail))
                            .replaceFirst("\\.$", ""))
            .collect(Collectors.joining("; ", " For ", "."));
  }

  /** The subject, and the file too where it has several. */
  private String nameOf(Note note, List<Note> alike) {
    boolean several =
        alike.stream().filter(other -> other.subject.equals(note.subject)).count() > 1;
    return note.file.isEmpty() || !(several || note.text.startsWith(LEFT_OUT))
        ? note.subject
        : note.subject + " (" + note.file + ")";
  }

  private static int sharedWords(
      List<List<String>> texts, int most, BiFunction<List<String>, Integer, String> word) {
    return IntStream.range(0, most)
        .filter(i -> texts.stream().map(words -> word.apply(words, i)).distinct().count() > 1)
        .findFirst()
        .orElse(most);
  }
}
