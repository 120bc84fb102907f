package org.erpsep.eeglab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Dataset;
import org.erpsep.data.Details;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.Samples;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.mat.MatArrays;
import org.erpsep.mat.MatOutput;
import org.erpsep.mat.MatValue;
import org.erpsep.mat.SampleArray;
import org.erpsep.method.Progress;
import org.erpsep.option.Options;
import org.erpsep.study.FileOnDisk;
import org.erpsep.study.GroupAnalysis;
import org.erpsep.study.GroupOptions;
import org.erpsep.study.GroupResult;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Planted;
import org.erpsep.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ERPLAB's files of averages, in a study. */
class ErpFieldsTest {
  @TempDir Path folder;

  private Path write(String name, Recording averages, UnaryOperator<Details> change)
      throws IOException {
    double[][][] bins = Studies.epochsOf(averages);
    List<String> names =
        new ArrayList<>(averages.events.stream().map(event -> event.type + " ").toList());
    names.add("a difference");
    double[][][] all =
        Stream.concat(Stream.of(bins), Stream.<double[][]>of(Matrices.plus(bins[0], -1, bins[1])))
            .toArray(double[][][]::new);
    Details erp =
        new Details()
            .put("erpname", name)
            .put("subject", "")
            .put("srate", averages.axis.rate)
            .put("xmin", averages.axis.firstMs / 1000)
            .put(
                "chanlocs",
                MatArrays.structs(
                    averages.labels().stream()
                        .map(label -> new Details().put("labels", label))
                        .toList()))
            .put("bindescr", names)
            .put(
                "ntrials",
                new Details()
                    .put("accepted", Vectors.of(all.length, bin -> bin < bins.length ? 80 : 0)));
    Map<String, MatValue> fields = new LinkedHashMap<>(MatArrays.of(change.apply(erp)).fields());
    fields.put("bindata", SampleArray.of(Samples.of(all), all.length));
    Path file = folder.resolve(name + ".erp");
    SafeFiles.write(file, out -> MatOutput.write(out, Map.of("ERP", MatOutput.struct(fields))));
    return file;
  }

  private static GroupResult run(Path study, Object... pairs) {
    return GroupAnalysis.run(
        FileOnDisk.of(
            new Inputs(List.of(study), Optional.empty(), Inputs.Kinds.SETS_AND_AVERAGES),
            input -> input),
        Options.parse("group", GroupOptions.ALL, Fixtures.options(pairs)),
        Progress.NONE,
        () -> false);
  }

  @Test
  void theyGiveWhatTheSameAveragesGiveAsDatasets() throws IOException {
    List<Dataset> sets = Studies.read(Fixtures.publicFile("averages/n170")).subList(0, 10);
    for (Dataset set : sets) {
      write(set.identity().field("subject"), set.recording, erp -> erp);
    }
    StringBuilder codes = new StringBuilder("bin,image,object\n");
    List<Event> cells = sets.get(0).recording.events;
    IntStream.range(0, cells.size())
        .forEach(
            bin ->
                codes.append("B" + (bin + 1) + "," + cells.get(bin).type.replace('/', ',') + "\n"));
    Path table = Files.writeString(folder.resolve("codes.csv"), codes);
    GroupResult expected = Studies.run(sets, "model", "image * object", "window", "50 750");
    GroupResult found =
        run(folder, "model", "image * object", "window", "50 750", "codes", table.toString());
    assertThat(Studies.pValues(found)).containsExactly(Studies.pValues(expected));
    assertThat(found.tests.get(2).standardised)
        .isCloseTo(expected.tests.get(2).standardised, within(1e-4));
    // The difference bin is no fifth level.
    assertThat(run(folder, "model", "event", "window", "50 750").tests.get(0).term.df).isEqualTo(3);
  }

  @Test
  void singleTrialsWinOverTheirAverages() throws IOException {
    for (int s = 0; s < 4; s++) {
      IntFunction<Event> event = k -> new Event(k % 2 == 0 ? "a" : "b", 0);
      SetFile.of(Planted.trials(20, 1, s, event, k -> Planted.bump(k % 2)), "", "", new Details())
          .write(folder.resolve("s" + s + ".set"));
      write(
          "s" + s + "_ERPs",
          Planted.trials(2, 0.3, s, event, k -> Planted.bump(k % 2)),
          erp -> erp);
    }
    GroupResult result = run(folder, "events", "a", "versus", "b");
    assertThat(result.chosenTest().subjects).isEqualTo(4);
    assertThat(result.warnings)
        .anyMatch(warning -> warning.contains("s3_ERPs.erp") && warning.contains("holds averages"));
  }

  @Test
  void aBinOfZerosIsMarkedAndSpectraAreRefused() throws IOException {
    Recording one = Planted.trials(2, 0, 1, k -> new Event("e" + k, 0), k -> Planted.bump(k));
    assertThat(SetFile.read(write("zeros", one, erp -> erp)).dataset().marks().stream())
        .containsExactly(0);
    Path spectra = write("spectra", one, erp -> erp.put("datatype", "TFFT"));
    Checks.assertRefused(() -> SetFile.read(spectra), "spectra.erp", "TFFT");
  }
}
