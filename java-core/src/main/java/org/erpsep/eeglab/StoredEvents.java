package org.erpsep.eeglab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erpsep.data.Cells;
import org.erpsep.data.Event;
import org.erpsep.data.EventFields;
import org.erpsep.data.TimeAxis;
import org.erpsep.mat.MatArray;
import org.erpsep.mat.MatArrays;

/** The events of an EEG struct. */
final class StoredEvents {
  private StoredEvents() {}

  static List<Event> of(EegFields eeg, TimeAxis axis, int epochs, int epochLength) {
    List<Event> events =
        MneExport.of(eeg, axis, epochs, epochLength)
            .flatMap(MneExport::mended)
            .orElseGet(() -> asStored(eeg, epochs));
    return events.isEmpty() && epochs > 1 ? ofEpochs(eeg, axis, epochLength) : events;
  }

  static List<Event> asStored(EegFields eeg, int epochs) {
    double[] origins =
        epochs == 1
            ? new double[0]
            : eeg.get("urevent")
                .structs()
                .mapToDouble(fields -> latency(new EegFields(fields), "latency") - 1)
                .toArray();
    List<String> names =
        eeg.get("event")
            .structs()
            .limit(1)
            .flatMap(first -> first.keySet().stream())
            .filter(name -> !name.equals("type") && !name.equals("latency"))
            .collect(Collectors.toList());
    Function<Object[], Map<String, Object>> named = EventFields.named(names);
    // Events of one type share its text.
    Map<String, String> types = new HashMap<>();
    return eeg.get("event")
        .structs()
        .map(EegFields::new)
        .map(
            event -> {
              Object[] cells = new Object[names.size()];
              Arrays.setAll(cells, i -> PlainValues.cell(event.get(names.get(i))));
              return event(
                  types.computeIfAbsent(PlainValues.name(event.get("type")), type -> type),
                  event,
                  named.apply(cells),
                  origins);
            })
        .collect(Collectors.toList());
  }

  private static double latency(EegFields event, String field) {
    return PlainValues.unwrapped(event.get(field)).number(Double.NaN);
  }

  private static Event event(
      String type, EegFields event, Map<String, Object> others, double[] origins) {
    // As in pop_loadset, BIDS's "sample" stands in for a missing latency.
    double latency = latency(event, event.has("latency") ? "latency" : "sample");
    double original = Cells.number(others.getOrDefault("urevent", Cells.EMPTY));
    return new Event(
        type,
        latency - 1,
        others,
        original >= 1 && original <= origins.length ? origins[(int) original - 1] : Double.NaN);
  }

  /** For datasets that describe their trials only in the field {@code epoch}. */
  private static List<Event> ofEpochs(EegFields eeg, TimeAxis axis, int length) {
    List<Event> events = new ArrayList<>();
    Iterator<EegFields> epochs = eeg.get("epoch").structs().map(EegFields::new).iterator();
    for (int epoch = 0; epochs.hasNext(); epoch++) {
      EegFields entry = epochs.next();
      List<MatArray> types = several(entry.get("eventtype"));
      List<MatArray> latencies = several(entry.get("eventlatency"));
      for (int i = 0; i < types.size(); i++) {
        double ms = i < latencies.size() ? latencies.get(i).number(0) : 0;
        events.add(
            new Event(PlainValues.name(types.get(i)), (double) epoch * length + axis.index(ms)));
      }
    }
    return events;
  }

  /** A field of an epoch, with a value for each of its events. */
  static List<MatArray> several(MatArray value) {
    if (value.isCell()) {
      return value.cells();
    }
    return value.isText()
        ? Collections.singletonList(value)
        : Arrays.stream(value.numbers()).mapToObj(MatArrays::of).collect(Collectors.toList());
  }
}
