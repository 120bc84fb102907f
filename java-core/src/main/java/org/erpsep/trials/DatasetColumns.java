package org.erpsep.trials;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erpsep.data.Cells;
import org.erpsep.data.Entities;
import org.erpsep.data.Identity;

/** What a dataset says about all of its trials, as their columns. */
final class DatasetColumns {
  private DatasetColumns() {}

  /** A column of the trials that has the same name stays as it is. */
  static TrialTable joinedTo(TrialTable trials, Identity identity) {
    Map<String, String> values = new LinkedHashMap<>();
    Stream.of("condition", "session", "run")
        .forEach(name -> values.put(name, identity.field(name)));
    values.values().removeIf(Cells::isEmpty);
    Map<String, String> entities = Entities.of(identity.file);
    if (entities.remove("sub") != null) {
      entities.forEach(values::putIfAbsent);
    }
    values.keySet().removeIf(name -> trials.find(name).isPresent());
    return trials.with(
        Column.Origin.DATASET,
        values.keySet(),
        name -> {
          String text = values.getOrDefault(name, "");
          List<Object> cell =
              Collections.singletonList(
                  text.matches("\\d{1,9}") ? (Object) Cells.number(text) : text);
          return trial -> cell;
        });
  }
}
