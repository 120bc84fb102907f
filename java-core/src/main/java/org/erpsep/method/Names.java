package org.erpsep.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.InputException;
import org.erpsep.data.Recording;
import org.erpsep.data.Text;

/** Channels or event types, as the user named them. */
public final class Names {
  public final Given given;

  Names(Given given) {
    this.given = given;
  }

  /** Where a name occurs: exactly if it can, else whatever its case and padding. */
  private static int[] matches(String name, List<String> names) {
    int[] exact =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).trim().equals(name.trim()))
            .toArray();
    String key = Text.key(name);
    return exact.length > 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> Text.key(names.get(i)).equals(key))
            .toArray();
  }

  /** The indices of these channels, in the dataset's order. */
  public int[] channels(Recording recording) {
    List<String> labels = recording.labels();
    List<String> types =
        recording.channels.stream().map(channel -> channel.type).collect(Collectors.toList());
    BitSet chosen = new BitSet();
    for (String name : given.words()) {
      int[] found = given.isNumeric() ? new int[0] : matches(name, labels);
      if (found.length == 0 && !given.isNumeric()) {
        found = matches(name, types);
      }
      Arrays.stream(found.length > 0 ? found : numbered(name, labels, types)).forEach(chosen::set);
    }
    return chosen.stream().toArray();
  }

  private static int[] numbered(String name, List<String> labels, List<String> types) {
    double[] numbers = Given.of(name).numbers();
    if (numbers.length == 0) {
      Set<String> known = new LinkedHashSet<>(labels);
      types.stream().filter(type -> !type.isEmpty()).forEach(known::add);
      throw InputException.option("There is no channel '%s'. %s", name, Text.choices(name, known));
    }
    for (double number : numbers) {
      if (number < 1 || number > labels.size() || number % 1 != 0) {
        throw InputException.option(
            "There is no channel %s. Channels count from 1 to %d.", number, labels.size());
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray();
  }

  /** The indices of exactly one channel. */
  public int channel(String option, Recording recording) {
    int[] found = channels(recording);
    if (found.length != 1) {
      throw InputException.option(
          "Option %s takes one channel, but '%s' names %d. Give its number.",
          option, given, found.length);
    }
    return found[0];
  }

  /** These event types, as the dataset spells them. */
  public Set<String> eventTypes(Collection<String> occurring) {
    List<String> types = new ArrayList<>(occurring);
    if (types.isEmpty()) {
      throw InputException.option(
          "The dataset has no events, so option events cannot choose '%s'. Leave it out.", given);
    }
    Set<String> chosen = new LinkedHashSet<>();
    for (String name : given.words()) {
      int[] found = matches(name, types);
      if (found.length == 0) {
        found =
            IntStream.range(0, types.size()).filter(i -> sameNumber(name, types.get(i))).toArray();
      }
      if (found.length == 0) {
        throw InputException.option(
            "No trial is locked to an event of type '%s'. %s", name, Text.choices(name, types));
      }
      Arrays.stream(found).mapToObj(types::get).forEach(chosen::add);
    }
    return chosen;
  }

  /** Numeric types have often been through single precision. */
  private static boolean sameNumber(String name, String type) {
    double[] a = Given.of(name).numbers();
    double[] b = Given.of(type).numbers();
    return a.length == 1
        && b.length == 1
        && (a[0] % 1 == 0 ? a[0] == b[0] : (float) a[0] == (float) b[0]);
  }
}
