package org.erpsep.trials;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.erpsep.data.Boundaries;
import org.erpsep.data.Cells;
import org.erpsep.data.Event;
import org.erpsep.data.Text;
import org.erpsep.data.Warnings;

/** The latencies of the events that follow each trial's time zero, such as the response. */
final class LaterEvents {
  private final TrialTable table;
  private final Boundaries boundaries;
  private final Predicate<Event> ends;

  /** Every type that some trial has later, in order of first appearance. */
  private final Set<String> types = new LinkedHashSet<>();

  /** By the trial's index: the latency in ms of the first event of each type, in order of time. */
  private final Map<Integer, Map<String, Object>> latencies = new HashMap<>();

  /** A missed response must not get the next trial's, so a trial stops where {@code ends} says. */
  LaterEvents(TrialTable table, Predicate<Event> ends) {
    this.table = table;
    this.ends = ends;
    boundaries = table.recording.boundaries();
    int passed = 0;
    for (Trial trial : table.rows) {
      List<Event> events = table.events.get(table.continuous ? 0 : trial.index);
      double onset =
          trial.event == null || trial.events.isEmpty() ? trial.zero : trial.event.position;
      int first = table.continuous ? passed : 0;
      while (first < events.size() && events.get(first).position <= onset) {
        first++;
      }
      passed = first;
      collect(trial, table.continuous ? onset : trial.zero, events.subList(first, events.size()));
    }
  }

  private void collect(Trial trial, double zero, List<Event> following) {
    int epochStart = table.continuous ? 0 : trial.index * table.recording.epochLength;
    int end = boundaries.next((int) Math.max(epochStart, Math.ceil(zero)));
    Map<String, Object> found = new LinkedHashMap<>(4);
    for (Event event : following) {
      if (trial.events.contains(event)) {
        continue;
      } else if (event.position >= end || ends.test(event)) {
        break;
      }
      found.putIfAbsent(event.type, (event.position - zero) * 1000 / table.recording.axis.rate);
    }
    if (!found.isEmpty()) {
      latencies.put(trial.index, found);
      types.addAll(found.keySet());
    }
  }

  private Map<String, Object> of(Trial trial) {
    return latencies.getOrDefault(trial.index, Collections.emptyMap());
  }

  /** The table with a column TYPE_ms for each type. */
  TrialTable columns() {
    return table.with(
        Column.Origin.LATER,
        types,
        type -> trial -> Collections.singletonList(of(trial).getOrDefault(type, Cells.EMPTY)));
  }

  /** Warns if another type, which may well start the next trial, lies before one of these. */
  void warnOfEventsBetween(List<Trial> trials, Predicate<String> reported, Warnings warnings) {
    Set<String> between = new TreeSet<>();
    Set<String> doubtful = new TreeSet<>();
    for (Trial trial : trials) {
      List<String> order = new ArrayList<>(of(trial).keySet());
      order.removeIf(Marks::isBadSpanName);
      for (int i = 1; i < order.size(); i++) {
        if (reported.test(order.get(i))) {
          doubtful.add(order.get(i) + "_ms");
          between.addAll(order.subList(0, i));
        }
      }
    }
    if (!doubtful.isEmpty()) {
      warnings.add(
          "Events of type %s lie between a trial's event and the one in %s, which may therefore"
              + " belong to the next trial. Name every type that starts a trial with option until.",
          Text.list(between), Text.list(doubtful));
    }
  }
}
