package org.erpsep.data;

import java.util.BitSet;
import java.util.Optional;

/** What a dataset remembers of one run of ERPsep. */
public final class RunRecord {
  /** The method of a record that only says that EEGLAB's own ICA has replaced our components. */
  public static final String OTHER_ICA = "pop_runica";

  public final String method;

  /** The options that the user gave, apart from what the data settled; absent if not known. */
  public final Optional<Details> given;

  /** All of {@code etc.erpsep} for the latest run; the method and options for the others. */
  public final Details stored;

  public RunRecord(String method, Optional<Details> given, Details stored) {
    this.method = method;
    this.given = given;
    this.stored = stored;
  }

  /** Whether it is from the first release, which knew neither marks nor tables. */
  public boolean isFirstFormat() {
    return isFirstFormat(stored);
  }

  public static boolean isFirstFormat(Details record) {
    return !record.has("given");
  }

  /** The epochs that were marked when it ran. */
  public BitSet marks() {
    BitSet marks = new BitSet();
    for (double number : stored.numbersOrNone("marked")) {
      if (number >= 1 && number < Integer.MAX_VALUE) {
        marks.set((int) number - 1);
      }
    }
    return marks;
  }

  /** The copy of a table that was joined: "sidecar", "metadata" or "codes". */
  public Optional<Table> table(String role) {
    return stored.partOrNone("tables").find(role, Table.class);
  }
}
