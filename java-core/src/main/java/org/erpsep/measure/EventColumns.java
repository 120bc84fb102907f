package org.erpsep.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.method.Selection;
import org.erpsep.method.Selector;

/** The columns that stand beside the measures: the locking event's fields, and later events. */
final class EventColumns {
  private final Selection selection;
  private final TreeMap<Double, List<Event>> byPosition = new TreeMap<>();

  /** Where a trial's events end: a missed response must not get the next trial's. */
  private final TreeSet<Double> endings = new TreeSet<>();

  private final Set<String> taken = new HashSet<>(Measurement.MEASURES);
  private final Map<String, String> names = new HashMap<>();

  EventColumns(Selection selection) {
    this.selection = selection;
    Set<String> stimuli =
        selection.stretches.stream().map(Selection.Stretch::type).collect(Collectors.toSet());
    if (selection.recording.isEpoched()) {
      Selector.lockingEvents(selection.recording)
          .forEach(events -> events.forEach(event -> stimuli.add(event.type)));
    }
    endings.add(Double.POSITIVE_INFINITY);
    for (Event event : selection.recording.events) {
      byPosition.computeIfAbsent(event.position, unused -> new ArrayList<>()).add(event);
      if (event.isBoundary() || stimuli.contains(event.type)) {
        endings.add(event.position);
      }
    }
    taken.addAll(Arrays.asList("dataset", "trial", "event"));
  }

  /** A later type's column has its first event's latency, before the next stimulus or boundary. */
  Map<String, Object> of(int index) {
    Selection.Stretch trial = selection.stretches.get(index);
    Recording recording = selection.recording;
    Map<String, Object> cells = new LinkedHashMap<>();
    Event locking = trial.event;
    if (locking != null) {
      locking.fields.forEach(
          (field, value) -> {
            if (!field.equals("epoch") && !field.startsWith(Measurement.FIELD_PREFIX)) {
              cells.put(column("field " + field, field), value);
            }
          });
    }
    double onset = locking == null ? trial.start + selection.axis.index(0) : locking.position;
    double zero = recording.isEpoched() ? trial.start + selection.axis.index(0) : onset;
    int epoch = trial.start / recording.epochLength;
    double end =
        Math.min(
            (epoch + 1.0) * recording.epochLength, Objects.requireNonNull(endings.higher(onset)));
    for (Event event :
        byPosition.subMap(onset, false, Math.max(onset, end), false).values().stream()
            .flatMap(List::stream)
            .collect(Collectors.toList())) {
      cells.putIfAbsent(
          column("type " + event.type, event.type + "_ms"),
          (event.position - zero) * 1000 / recording.axis.rate);
    }
    return cells;
  }

  private String column(String source, String wanted) {
    return names.computeIfAbsent(
        source,
        unused -> {
          String name = wanted;
          while (!taken.add(name)) {
            name = "event_" + name;
          }
          return name;
        });
  }
}
