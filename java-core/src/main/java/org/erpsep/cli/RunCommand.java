package org.erpsep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erpsep.data.InputException;
import org.erpsep.eeglab.SafeFiles;
import org.erpsep.eeglab.SetFile;
import org.erpsep.method.Method;
import org.erpsep.pipeline.Methods;
import org.erpsep.pipeline.Result;
import org.erpsep.pipeline.Run;
import org.erpsep.pipeline.Summary;
import picocli.CommandLine.Model.CommandSpec;

/** {@code erpsep run}. */
final class RunCommand extends Command {
  private static final String OUT_DIR = "--out-dir";

  RunCommand() {
    super(
        "run",
        "METHOD IN.set... (-o OUT.set | --out-dir DIR) [options]",
        "Run a method on datasets");
  }

  @Override
  void declare(CommandSpec spec, List<String> args) {
    addOutput(spec, "OUT.set");
    addPath(spec, "DIR", "The folder to write to, under the inputs' names", OUT_DIR);
    if (!args.isEmpty() && !args.get(0).startsWith("-")) {
      Method method = Methods.named(args.get(0));
      addOptions(spec.name("erpsep run " + method.name), method.options);
    } else {
      spec.usageMessage()
          .footer(
              "%nFor the methods: erpsep methods. For a method's options: erpsep run METHOD"
                  + " --help");
    }
  }

  @Override
  int run(Arguments arguments, Terminal terminal) {
    List<String> words = arguments.words(2, Integer.MAX_VALUE);
    Run run = new Run(words.get(0), arguments.values(Methods.named(words.get(0)).options));
    List<Path> inputs = words.stream().skip(1).map(Arguments::toPath).collect(Collectors.toList());
    Optional<Path> folder = arguments.path(OUT_DIR);
    if (folder.isPresent() == arguments.has(OUTPUT) || (inputs.size() > 1 && !folder.isPresent())) {
      throw arguments.misuse("Give -o for one dataset, or else --out-dir");
    }
    folder.ifPresent(SafeFiles::makeFolder);
    for (Path input : inputs) {
      Path output =
          folder.isPresent() ? folder.get().resolve(input.getFileName()) : arguments.output(".set");
      SetFile dataset = SetFile.read(input);
      dataset.requireWritable(output, arguments.has(OVERWRITE));
      separate(run, dataset, input, terminal).storedIn(dataset).write(output);
      terminal.print("Wrote " + output);
    }
    return Main.DONE;
  }

  /** Runs on one dataset, and prints the summary and the warnings. */
  static Result separate(Run run, SetFile dataset, Object name, Terminal terminal) {
    Result result = InputException.naming(name, () -> run.on(dataset.recording, terminal, () -> false));
    result.findings.warnings.addAll(dataset.notices);
    terminal.print(name + ": " + String.join("\n  ", Summary.of(result)));
    result.findings.warnings.forEach(terminal::warn);
    return result;
  }
}
