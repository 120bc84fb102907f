package org.erpsep.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Details;
import org.erpsep.data.InputException;
import org.erpsep.data.Text;
import org.erpsep.eeglab.EegFields;
import org.erpsep.eeglab.SafeFiles;
import org.erpsep.eeglab.SetFile;
import org.erpsep.mat.MatOutput;
import org.erpsep.method.Common;
import org.erpsep.pipeline.HistoryLine;
import org.erpsep.pipeline.Result;
import org.erpsep.pipeline.Run;

/** Runs a method on many datasets, so that running it again does only what is still missing. */
final class Batch {
  private static final String SOURCE = "source";

  private final Run run;
  private final Inputs inputs;
  private final Path folder;
  private final boolean overwrite;
  private final Terminal terminal;
  private final Map<Path, List<String>> rows = new LinkedHashMap<>();

  Batch(Run run, Inputs inputs, Path folder, boolean overwrite, Terminal terminal) {
    this.run = run;
    this.inputs = inputs;
    this.folder = folder;
    this.overwrite = overwrite;
    this.terminal = terminal;
  }

  /**
   * Takes every {@code parts}-th dataset, starting with number {@code part}; returns the exit
   * status.
   */
  int run(int part, int parts) {
    List<Path> share =
        IntStream.range(0, inputs.files.size())
            .filter(i -> i % parts == part - 1)
            .mapToObj(inputs.files::get)
            .collect(Collectors.toList());
    share.forEach(
        input -> rows.put(input, Arrays.asList(inputs.relative(input).toString(), "failed")));
    int status = Inputs.each(share, terminal, this::process);
    List<List<String>> table = new ArrayList<>(rows.values());
    table.add(
        0, Arrays.asList("dataset", "status", "rank", "snr", "heldoutsnr", "pvalue", "warnings"));
    int width = table.stream().mapToInt(row -> row.get(0).length()).max().orElse(1);
    terminal.print("");
    table.forEach(
        row ->
            terminal.print(
                IntStream.range(0, row.size())
                    .mapToObj(i -> Text.format("%-" + (i == 0 ? width : 10) + "s", row.get(i)))
                    .collect(Collectors.joining("  "))
                    .trim()));
    return status;
  }

  private void process(Path input) {
    Path output = folder.resolve(inputs.relative(input));
    // Read first and let go, so that only one dataset is in memory at a time.
    Optional<EegFields> earlier = earlierRecord(output);
    SetFile dataset = SetFile.read(input);
    String source = fingerprint(dataset);
    if (!overwrite
        && earlier.filter(record -> record.get(SOURCE).text().equals(source)).isPresent()) {
      describe(input, "skipped", earlier.get());
      return;
    }
    boolean incomplete = !earlier.isPresent() && (!Files.exists(output) || MatOutput.wrote(output));
    if (Files.exists(output)
        && inputs.files.stream().anyMatch(file -> SafeFiles.isSame(file, output))) {
      throw InputException.file(
          "%s is an input, which is never replaced. Choose another folder for the outputs.",
          output);
    } else if (!overwrite && !incomplete) {
      throw InputException.file(
          "%s already exists, and was not made from this input with these options. Choose another"
              + " folder, or replace it with --overwrite.",
          output);
    }
    SafeFiles.makeFolder(SafeFiles.folder(output));
    dataset.requireWritable(output, true);
    Result result = RunCommand.separate(run, dataset, input, terminal);
    SetFile done = result.storedIn(dataset, new Details().put(SOURCE, source));
    done.write(output);
    describe(input, "done", done.fields().part("etc").part("erpsep"));
  }

  /** The record in an output that can be read whole. */
  private static Optional<EegFields> earlierRecord(Path output) {
    try {
      return Optional.of(SetFile.read(output).fields().part("etc").part("erpsep"));
    } catch (InputException unreadable) {
      if (unreadable.topic().equals("memory")) {
        throw unreadable;
      }
      return Optional.empty();
    }
  }

  /**
   * SHA-256 of the input's files and the options. Neither threads nor a default that is spelt out
   * counts.
   */
  private String fingerprint(SetFile dataset) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Details options = new Details();
      Details defaults =
          new Run(run.method.name, Collections.emptyMap()).options.inEffect(new Details());
      // Leaving defaults out keeps the fingerprint when a later release adds an option.
      new TreeMap<>(run.options.given().asMap())
          .forEach(
              (name, value) -> {
                if (!name.equals(Common.THREADS.name)
                    && !Objects.deepEquals(value, defaults.get(name))) {
                  options.put(name, value);
                }
              });
      digest.update(HistoryLine.call(run.method.name, options).getBytes(StandardCharsets.UTF_8));
      byte[] buffer = new byte[1 << 16];
      for (Path file : dataset.sources) {
        try (InputStream in = Files.newInputStream(file)) {
          for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            digest.update(buffer, 0, count);
          }
        }
      }
      return Text.format("%064x", new java.math.BigInteger(1, digest.digest()));
    } catch (IOException | NoSuchAlgorithmException e) {
      throw InputException.file(
          "%s cannot be read (%s).", dataset.sources.get(0), String.valueOf(e.getMessage()));
    }
  }

  private void describe(Path input, String status, EegFields record) {
    Stream<String> figures =
        Stream.of("rank", "snr", "heldoutsnr", "pvalue")
            .map(name -> record.get(name).numbers())
            .map(
                values ->
                    values.length == 0 || Double.isNaN(values[0]) || values[0] == 0
                        ? "-"
                        : Text.rounded(values[0], values[0] % 1 == 0 ? 6 : 3));
    rows.put(
        input,
        Stream.of(
                Stream.of(inputs.relative(input).toString(), status),
                figures,
                Stream.of(String.valueOf(record.get("warnings").cells().size())))
            .flatMap(cells -> cells)
            .collect(Collectors.toList()));
  }
}
