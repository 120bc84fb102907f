package org.erpsep.study;

import java.util.List;
import org.erpsep.data.Dataset;
import org.erpsep.data.Edit;

/** One dataset of a study. Unless it is small, it is read twice and never kept. */
public interface StudyFile {
  /** What tables and messages call it. */
  String name();

  Dataset read();

  /** Takes the changes to the dataset that was read last. */
  void store(List<Edit> edits);

  /** One that is in memory anyway, and takes no changes. */
  static StudyFile inMemory(String name, Dataset dataset) {
    return new StudyFile() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Dataset read() {
        return dataset;
      }

      @Override
      public void store(List<Edit> edits) {
        throw new UnsupportedOperationException("A dataset in memory is never changed.");
      }
    };
  }
}
