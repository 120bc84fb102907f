package org.erpsep.eeglab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.erpsep.data.Components;
import org.erpsep.data.Details;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.mat.MatArray;
import org.erpsep.mat.MatArrays;

/** The changes that a run makes to a dataset. The plugin's store_result.m makes the same ones. */
public final class FieldEditor {
  private static final List<String> ARCHIVED =
      Arrays.asList("icaweights", "icasphere", "icachansind");

  private final Map<String, MatArray> fields;

  FieldEditor(Map<String, MatArray> fields) {
    this.fields = fields;
  }

  private MatArray get(String name) {
    return fields.getOrDefault(name, MatArray.EMPTY);
  }

  /** Stores new components, archives the old matrices and drops what described them. */
  public void replaceComponents(Components components, int[] channels, BitSet rejected) {
    editEtc(
        etc -> {
          if (!get("icaweights").isEmpty()) {
            for (String name : ARCHIVED) {
              List<MatArray> archive =
                  new ArrayList<>(etc.getOrDefault("old" + name, MatArray.EMPTY).cells());
              archive.add(0, get(name));
              etc.put("old" + name, MatArrays.of(archive));
            }
          }
          etc.keySet()
              .removeAll(
                  Arrays.asList(
                      "ic_classification", "icaweights_beforerms", "icasphere_beforerms"));
        });
    fields.put("icaweights", MatArrays.of(components.filters));
    fields.put("icasphere", MatArrays.of(Matrices.identity(channels.length)));
    fields.put("icawinv", MatArrays.of(Matrices.transpose(components.maps)));
    fields.put("icachansind", MatArrays.of(Vectors.fromOne(channels)));
    fields.replace("specicaact", MatArray.EMPTY);
    // DIPFIT tells that there are no fits by the field's absence.
    Map<String, MatArray> dipfit = get("dipfit").fields();
    if (dipfit.remove("model") != null) {
      fields.put("dipfit", MatArrays.of(dipfit));
    }
    clear("reject", "ica.*");
    clear("stats", "(ica|comp).*");
    Map<String, MatArray> marks = get("reject").fields();
    marks.put(
        "gcompreject", MatArrays.of(Vectors.of(components.count(), i -> rejected.get(i) ? 1 : 0)));
    fields.put("reject", MatArrays.of(marks));
  }

  /** Stores the record of a run and the line that replays it, and clears the activations. */
  public void record(Details record, String historyLine) {
    editEtc(etc -> etc.put("erpsep", MatArrays.of(record)));
    fields.put("icaact", MatArray.EMPTY);
    MatArray history = get("history");
    String earlier =
        history.isCell()
            ? history.cells().stream().map(MatArray::text).collect(Collectors.joining("\n"))
            : history.text();
    fields.put("history", MatArrays.of(earlier + "\n" + historyLine));
  }

  private void clear(String struct, String names) {
    Map<String, MatArray> inner = get(struct).fields();
    if (inner.keySet().stream().anyMatch(name -> name.matches(names))) {
      inner.replaceAll((name, value) -> name.matches(names) ? MatArray.EMPTY : value);
      fields.put(struct, MatArrays.of(inner));
    }
  }

  private void editEtc(Consumer<Map<String, MatArray>> edit) {
    MatArray old = get("etc");
    Map<String, MatArray> etc = old.fields();
    if (!old.isEmpty() && !(old.header().isStruct() && old.header().count() == 1)) {
      etc.put("oldetc", old);
    }
    edit.accept(etc);
    fields.put("etc", MatArrays.of(etc));
  }
}
