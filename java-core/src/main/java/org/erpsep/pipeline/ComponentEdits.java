package org.erpsep.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.erpsep.data.Components;
import org.erpsep.data.Dataset;
import org.erpsep.data.Details;
import org.erpsep.data.Edit;
import org.erpsep.data.RunRecord;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/**
 * The changes that put components and their record into a dataset, as the result contract has it.
 */
public final class ComponentEdits {
  private static final List<String> ARCHIVED =
      Arrays.asList("icaweights", "icasphere", "icachansind");

  private ComponentEdits() {}

  /** The matrices, and away with what described the old ones. */
  public static List<Edit> matrices(Components components, int[] channels, BitSet rejected) {
    List<Edit> edits = new ArrayList<>();
    ARCHIVED.forEach(name -> edits.add(Edit.prepend(name, "etc", "old" + name)));
    Collections.addAll(
        edits,
        Edit.remove("etc", "ic_classification|ica(weights|sphere)_beforerms"),
        Edit.set(components.filters, "icaweights"),
        Edit.set(Matrices.identity(channels.length), "icasphere"),
        Edit.set(Matrices.transpose(components.maps), "icawinv"),
        Edit.set(Vectors.fromOne(channels), "icachansind"),
        Edit.clear("specicaact"),
        // DIPFIT tells that there are no fits by the field's absence.
        Edit.remove("dipfit", "model"),
        Edit.clear("reject", "ica.*"),
        Edit.clear("stats", "(ica|comp).*"),
        Edit.set(
            Vectors.of(components.count(), i -> rejected.get(i) ? 1 : 0), "reject", "gcompreject"));
    return edits;
  }

  /** What every run leaves. */
  public static List<Edit> record(Details record, String historyLine) {
    return Arrays.asList(
        Edit.set(new double[0], "icaact"),
        Edit.set(record, "etc", "erpsep"),
        Edit.append(historyLine, "history"));
  }

  /**
   * The entry {@code earlier} of a record: the method, options and rank of each run of ours before
   * it.
   */
  public static List<Details> earlier(Dataset dataset) {
    return dataset.runs().stream()
        .filter(before -> !before.method.equals(RunRecord.OTHER_ICA))
        .map(
            before ->
                new Details()
                    .put("method", before.method)
                    .put("options", before.stored.partOrNone("options"))
                    .put("rank", before.stored.numberOrNan("rank")))
        .collect(Collectors.toList());
  }
}
