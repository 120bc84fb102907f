package org.erpsep.eeglab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erpsep.mat.MatArray;
import org.erpsep.mat.MatArrays;
import org.erpsep.mat.MatContents;
import org.erpsep.mat.MatOutput;
import org.erpsep.pipeline.Result;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetFileTest {
  private static final Set<String> OURS =
      Set.of(
          "data",
          "datfile",
          "icaact",
          "icaweights",
          "icasphere",
          "icawinv",
          "icachansind",
          "etc",
          "history",
          "reject",
          "stats",
          "dipfit",
          "specicaact");

  @TempDir Path folder;

  private static byte[] bytes(MatArray array) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MatOutput.write(out, Map.of("x", array));
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recordings/eeglab_data.set",
        "recordings/eeglab_data_epochs_ica.set",
        "recordings/uci_visual_objects.set",
        "set-formats/2005_eeglab_data.set",
        "set-formats/2006_epochs_ica.set",
        "set-formats/2022_numeric_events.set",
        "set-formats/2022_epochs_ica.set",
        "set-formats/gen_dat.set",
        "set-formats/gen_eeglabio.set"
      })
  void theOutputKeepsTheLayoutAndEveryOtherField(String name) throws IOException {
    Path file = Fixtures.publicFile(name);
    SetFile input = SetFile.read(file);
    Result result = Fixtures.run("sobi", input.recording, "pca", 5);
    result.storedIn(input).write(folder.resolve("out.set"));
    SetFile output = SetFile.read(folder.resolve("out.set"));
    assertThat(output.sources).hasSameSizeAs(input.sources);
    assertThat(folder.toFile().list()).hasSameSizeAs(input.sources);
    assertThat(MatContents.read(output.sources.get(0)).wrapped.isEmpty())
        .isEqualTo(MatContents.read(file).wrapped.isEmpty());
    assertThat(Arrays.deepEquals(Fixtures.data(output.recording), Fixtures.data(input.recording)))
        .isTrue();
    assertThat(output.fields().get("icaweights").rows()).isDeepEqualTo(result.components.filters);
    assertThat(output.fields().get("history").text())
        .startsWith(input.fields().get("history").text() + "\nEEG = pop_erpsep(");
    for (String field : input.fields.keySet()) {
      if (!OURS.contains(field)) {
        assertThat(bytes(output.fields.get(field)))
            .as(field)
            .isEqualTo(bytes(input.fields.get(field)));
      }
    }
  }

  @Test
  void whatDescribedTheOldComponentsGoesAndTheMatricesAreArchived() {
    SetFile dataset = SetFile.read(Fixtures.DEMO);
    dataset.fields.put("dipfit", MatArrays.of(Map.of("model", 1.0, "hdmfile", "sphere")));
    dataset.fields.put(
        "reject", MatArrays.of(Map.of("gcompreject", 1.0, "icarejmanual", 1.0, "rejmanual", 7.0)));
    dataset.fields.put(
        "etc", MatArrays.of(Map.of("ic_classification", 1.0, "note", "Fp\u00fc\u4e2d")));
    dataset.fields.put("icaact", MatArrays.of(1.0));
    Result first = Fixtures.run("sobi", dataset.recording);
    Result second = Fixtures.run("maxsnr", dataset.recording, "channels", "1:5");
    second.storedIn(second.storedIn(first.storedIn(dataset))).write(folder.resolve("out.set"));
    EegFields eeg = SetFile.read(folder.resolve("out.set")).fields();
    assertThat(
            List.of(
                eeg.get("icaact"),
                eeg.part("dipfit").get("model"),
                eeg.part("reject").get("icarejmanual"),
                eeg.part("etc").get("ic_classification")))
        .allMatch(MatArray::isEmpty);
    assertThat(eeg.part("reject").get("gcompreject").numbers()).containsExactly(0, 0, 0, 0, 0);
    assertThat(eeg.part("reject").get("rejmanual").number(0)).isEqualTo(7);
    assertThat(eeg.part("dipfit").get("hdmfile").text()).isEqualTo("sphere");
    assertThat(eeg.part("etc").get("note").text()).isEqualTo("Fp\u00fc\u4e2d");
    assertThat(eeg.part("etc").get("oldicaweights").cells().get(1).rows())
        .isDeepEqualTo(first.components.filters);
    assertThat(eeg.part("etc").get("oldicachansind").cells().get(0).numbers())
        .containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void jmatioReadsWhatWeWrite() throws IOException {
    Result result = Fixtures.run("maxsnr", Fixtures.demo());
    result.storedIn(SetFile.read(Fixtures.DEMO)).write(folder.resolve("out.set"));
    var eeg =
        (com.jmatio.types.MLStructure)
            com.jmatio.io.MatFile.readFull(
                    ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out.set"))))
                .getContent()
                .get("EEG");
    assertThat(((com.jmatio.types.MLDouble) eeg.getField("icaweights")).getArray())
        .isDeepEqualTo(result.components.filters);
    assertThat(((com.jmatio.types.MLSingle) eeg.getField("data")).get(19 * 5 + 3))
        .isEqualTo((float) Fixtures.data(Fixtures.demo())[3][5]);
  }
}
