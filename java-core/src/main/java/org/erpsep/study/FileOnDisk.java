package org.erpsep.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.erpsep.data.Dataset;
import org.erpsep.data.Edit;
import org.erpsep.eeglab.Inputs;
import org.erpsep.eeglab.SafeFiles;
import org.erpsep.eeglab.SetFile;

/** A dataset of a study on disk. All share one place for the file that was read last. */
public final class FileOnDisk implements StudyFile {
  private final Path input;
  private final String name;
  private final Path output;
  private final AtomicReference<SetFile> last;

  private FileOnDisk(Path input, String name, Path output, AtomicReference<SetFile> last) {
    this.input = input;
    this.name = name;
    this.output = output;
    this.last = last;
  }

  /** With the path that each file is written to if it gets the component. */
  public static List<StudyFile> of(Inputs inputs, UnaryOperator<Path> output) {
    AtomicReference<SetFile> last = new AtomicReference<>();
    return inputs.files.stream()
        .map(input -> new FileOnDisk(input, inputs.name(input), output.apply(input), last))
        .collect(Collectors.toList());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Dataset read() {
    SetFile file = SetFile.read(input);
    last.set(file);
    return file.dataset();
  }

  @Override
  public void store(List<Edit> edits) {
    SetFile file = Objects.requireNonNull(last.get());
    SafeFiles.makeFolder(SafeFiles.folder(output));
    file.requireWritable(output, true);
    file.edited(edits).write(output);
  }
}
