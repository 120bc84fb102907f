package org.erpsep.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MNE-Python opens what the command line writes. */
class MneIT {
  @Test
  void mneReadsTheEpochsAndTheComponents(@TempDir Path scratch) throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("work"));
    String python = Built.pythonWith("mne", folder);
    Path tutorial =
        Built.ROOT
            .resolve(System.getenv().getOrDefault("ERPSEP_DATA", "../shared/data"))
            .resolve("recordings/eeglab_data_epochs_ica.set");
    Path input = Files.exists(tutorial) ? tutorial : Built.ROOT.resolve("test-data/oddball.set");
    assertThat(
            Built.run(
                    folder,
                    List.of(
                        Built.JAVA,
                        "-jar",
                        Built.JAR.toString(),
                        "run",
                        "regbss",
                        input.toString(),
                        "-o",
                        "out.set"),
                    Map.of())
                .status())
        .isZero();
    String script =
        """
        import sys, mne, numpy
        before, after = (mne.read_epochs_eeglab(name) for name in (sys.argv[1], 'out.set'))
        assert numpy.array_equal(before.get_data(), after.get_data()) and before.event_id == after.event_id
        assert mne.preprocessing.read_ica_eeglab('out.set').n_components_ == len(after.ch_names)
        """;
    Built.Outcome outcome =
        Built.run(
            folder,
            List.of(python, "-c", script, input.toString()),
            Map.of("HOME", folder.toString()));
    assertThat(outcome.status()).as(outcome.output()).isZero();
  }
}
