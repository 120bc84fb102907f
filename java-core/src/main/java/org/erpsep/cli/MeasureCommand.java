package org.erpsep.cli;

import java.nio.file.Path;
import java.util.List;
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
        "IN.set -o TRIALS.csv (--component N | --channel LABEL) --window A B [options]",
        "Measure amplitude and latency in every trial");
  }

  @Override
  void declare(CommandSpec spec, List<String> args) {
    addOutput(spec, "TRIALS.csv");
    addOptions(spec, Measurement.OPTIONS);
  }

  @Override
  int run(Arguments arguments, Terminal terminal) {
    Path input = Arguments.toPath(arguments.words(1, 1).get(0));
    Options options =
        Options.parse(name, Measurement.OPTIONS, arguments.values(Measurement.OPTIONS));
    Path output = arguments.output(".csv");
    SafeFiles.requireWritable(output, arguments.has(OVERWRITE));
    Table table = measure(input, options, terminal);
    SafeFiles.writeText(output, table.csv());
    terminal.print(Text.format("Wrote %s: %s.", output, Text.count(table.rows.size(), "trial")));
    return Main.DONE;
  }

  private static Table measure(Path input, Options options, Terminal terminal) {
    SetFile dataset = SetFile.read(input);
    Measurement measurement = InputException.naming(input, () -> new Measurement(dataset.recording, StoredIca.filters(dataset.fields(), dataset.recording), options));
    measurement.findings.warnings.forEach(warning -> terminal.warn(input + ": " + warning));
    return measurement.table;
  }
}
