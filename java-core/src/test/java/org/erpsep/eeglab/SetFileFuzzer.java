package org.erpsep.eeglab;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.erpsep.data.Components;
import org.erpsep.data.Details;
import org.erpsep.data.InputException;
import org.erpsep.mat.MatOutput;
import org.erpsep.method.Selector;

/** The entry point for Jazzer; see docs/contributing.md. Only a refusal may come of any bytes. */
public final class SetFileFuzzer {
  private static final Path FILE =
      Path.of(
          System.getProperty("java.io.tmpdir"),
          "erpsep-fuzz-" + ProcessHandle.current().pid() + ".set");

  private SetFileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Files.write(FILE, bytes);
    try {
      SetFile dataset = SetFile.read(FILE);
      Selector.lockingEvents(dataset.recording);
      dataset.recording.cuts();
      Components one = Components.of(new double[][] {{1}}, new double[][] {{1}});
      SetFile edited =
          dataset.edited(
              fields -> {
                fields.replaceComponents(one, new int[] {0}, new BitSet());
                fields.record(new Details(), "");
              });
      MatOutput.write(OutputStream.nullOutputStream(), edited.fields);
      new StoredIca(dataset.fields(), dataset.recording.samples.channels).filter(1);
    } catch (InputException refusal) {
      return;
    } finally {
      Files.delete(FILE);
    }
  }
}
