package org.erpsep.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erpsep.data.InputException;
import org.erpsep.data.Text;
import org.erpsep.eeglab.SafeFiles;
import org.erpsep.eeglab.SetFile;
import org.erpsep.eeglab.StoredIca;
import org.erpsep.measure.Measurement;
import org.erpsep.measure.Table;
import org.erpsep.method.Options;
import picocli.CommandLine.Model.CommandSpec;

/** {@code erpsep measure}. */
final class MeasureCommand extends Command {
  MeasureCommand() {
    super(
        "measure",
        "IN.set... -o TRIALS.csv (--component N | --channel LABEL) --window A B [options]",
        "Measure amplitude and latency in every trial");
  }

  @Override
  void declare(CommandSpec spec, List<String> args) {
    addOutput(spec, "TRIALS.csv");
    addOptions(spec, Measurement.OPTIONS);
  }

  @Override
  int run(Arguments arguments, Terminal terminal) {
    Inputs inputs = new Inputs(arguments.words(1, Integer.MAX_VALUE), Optional.empty());
    Options options =
        Options.parse(name, Measurement.OPTIONS, arguments.values(Measurement.OPTIONS));
    Path output = arguments.output(".csv");
    SafeFiles.requireWritable(output, arguments.has(OVERWRITE));
    Table table = new Table();
    int status =
        Inputs.each(
            inputs.files,
            terminal,
            input ->
                measure(input, options, terminal)
                    .rows
                    .forEach(
                        row -> {
                          Map<String, Object> named =
                              new LinkedHashMap<>(
                                  inputs.many
                                      ? Collections.singletonMap(
                                          "dataset",
                                          inputs
                                              .relative(input)
                                              .toString()
                                              .replace(File.separatorChar, '/'))
                                      : row);
                          named.putAll(row);
                          table.add(named);
                        }));
    if (!table.rows.isEmpty()) {
      SafeFiles.writeText(output, table.csv());
      terminal.print(Text.format("Wrote %s: %s.", output, Text.count(table.rows.size(), "trial")));
    }
    return status;
  }

  private static Table measure(Path input, Options options, Terminal terminal) {
    SetFile dataset = SetFile.read(input);
    Measurement measurement =
        InputException.naming(
            input,
            () ->
                new Measurement(
                    dataset.recording,
                    StoredIca.filters(dataset.fields(), dataset.recording),
                    options));
    measurement.findings.warnings.forEach(warning -> terminal.warn(input + ": " + warning));
    return measurement.table;
  }
}
