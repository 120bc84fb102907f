package org.erpsep.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Entities;
import org.erpsep.data.InputException;
import org.erpsep.data.Table;

/** Finds what a BIDS tree keeps outside a dataset's own file. */
public final class Bids {
  /** The file that marks the top of a tree. */
  public static final String DESCRIPTION = "dataset_description.json";

  private static final Pattern RECORDING = Pattern.compile("(?is)(.*)_i?eeg\\.set");
  private static final Pattern SUBJECT =
      Pattern.compile("(?:^|[/\\\\_])(sub-" + Entities.LABEL + ")(?=[/\\\\_.])");

  /** The top lies at most so many folders above a recording: sub-01/ses-1/eeg. */
  private static final int DEPTH = 4;

  private Bids() {}

  /** The last sub-LABEL in a path. */
  public static Optional<String> subject(String file) {
    Optional<String> last = Optional.empty();
    for (Matcher found = SUBJECT.matcher(file); found.find(); ) {
      last = Optional.of(found.group(1));
    }
    return last;
  }

  /** A dataset's folder, and then those above it. */
  private static List<Path> folders(Path dataset) {
    List<Path> folders = new ArrayList<>();
    for (Path folder = dataset.toAbsolutePath().normalize().getParent();
        folders.size() < DEPTH && folder != null;
        folder = folder.getParent()) {
      folders.add(folder);
    }
    return folders;
  }

  /** The nearest participants.tsv beside a dataset or above it. */
  public static Optional<Path> participants(Path dataset) {
    return folders(dataset).stream()
        .map(folder -> folder.resolve("participants.tsv"))
        .filter(Files::exists)
        .findFirst();
  }

  public static Optional<Table> events(Path dataset) {
    return inherited(dataset, "events.tsv").map(TableFile::read);
  }

  public static Optional<Table> channels(Path dataset) {
    return inherited(dataset, "channels.tsv").map(TableFile::read);
  }

  /**
   * X_ending beside X_eeg.set; else, inside a tree, the nearest file whose entities are all the
   * dataset's.
   */
  private static Optional<Path> inherited(Path dataset, String ending) {
    Matcher name = RECORDING.matcher(String.valueOf(dataset.getFileName()));
    if (!name.matches()) {
      return Optional.empty();
    }
    Path own = dataset.resolveSibling(name.group(1) + "_" + ending);
    if (Files.exists(own)) {
      return Optional.of(own);
    }
    List<Path> folders = folders(dataset);
    int top =
        IntStream.range(0, folders.size())
            .filter(level -> Files.exists(folders.get(level).resolve(DESCRIPTION)))
            .findFirst()
            .orElse(-1);
    for (Path folder : folders.subList(0, top + 1)) {
      List<Path> applying = applying(folder, Entities.of(name.group()), ending);
      if (applying.size() > 1) {
        throw InputException.file(
            "Both %s and %s apply to the dataset, and BIDS allows one in a folder. Remove or rename"
                + " one.",
            applying.get(0).getFileName(), applying.get(1).getFileName());
      } else if (!applying.isEmpty()) {
        return Optional.of(applying.get(0));
      }
    }
    return Optional.empty();
  }

  private static List<Path> applying(Path folder, Map<String, String> entities, String ending) {
    Pattern named = Pattern.compile("([a-z]+-" + Entities.LABEL + "_)*" + Pattern.quote(ending));
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> named.matcher(String.valueOf(file.getFileName())).matches())
          .filter(
              file ->
                  entities
                      .entrySet()
                      .containsAll(Entities.of(String.valueOf(file.getFileName())).entrySet()))
          .sorted()
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw InputException.file("The folder %s cannot be read. Check its permissions.", folder);
    }
  }
}
