package org.erpsep.bids;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erpsep.testing.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which table of a BIDS tree applies to a recording. */
class InheritanceTest {
  @TempDir Path top;

  private Path recording() {
    return top.resolve("sub-a+b/ses-1/eeg/sub-a+b_ses-1_task-x_run-2_eeg.set");
  }

  private void table(String name) throws IOException {
    Files.createDirectories(recording().getParent());
    Files.writeString(top.resolve(name), "onset\tname\n1\tFz\n");
  }

  private Optional<String> events() {
    return Bids.events(recording()).map(table -> table.name);
  }

  @Test
  void theNearestWhoseEntitiesAllMatchApplies() throws IOException {
    table("task-x_events.tsv");
    assertThat(events()).as("without a description").isPresent();
    assertThat(Bids.events(top.resolve("sub-a+b_task-y_eeg.set"))).isEmpty();
    table(Bids.DESCRIPTION);
    table("task-xy_events.tsv");
    table("sub-a+b/ses-1/eeg/sub-a+b_ses-1_task-x_run-1_events.tsv");
    assertThat(events()).contains("task-x_events.tsv");
    table("sub-a+b/sub-a+b_task-x_events.tsv");
    assertThat(events()).contains("sub-a+b_task-x_events.tsv");
    assertThat(Bids.channels(recording())).isEmpty();
    table("channels.tsv");
    assertThat(Bids.channels(recording())).isPresent();
    assertThat(Bids.subject(recording().toString())).contains("sub-a+b");
  }

  @Test
  void derivativesTakeTheirSourcesPeopleButNotItsEvents() throws IOException {
    table("task-x_events.tsv");
    table("participants.tsv");
    Path derived = top.resolve("derivatives/clean").resolve(top.relativize(recording()));
    Files.createDirectories(derived.getParent());
    assertThat(Bids.events(derived)).isEmpty();
    assertThat(Bids.participants(derived)).contains(top.resolve("participants.tsv"));
  }

  @ParameterizedTest
  @CsvSource({
    "derivatives, sub-01, true",
    "sourcedata, dataset_description.json, true",
    "rawbids, sub-01, true",
    "rawbids, dataset_description.json, false",
    "derivatives, s01.set, false"
  })
  void otherStagesAreApartOnlyInATree(String name, String neighbour, boolean apart) {
    assertThat(Bids.isApart(top.resolve(name), List.of(top.resolve(name), top.resolve(neighbour))))
        .isEqualTo(apart);
  }

  @Test
  void twoInOneFolderAreRefused() throws IOException {
    table(Bids.DESCRIPTION);
    table("task-x_events.tsv");
    table("task-x_run-2_events.tsv");
    Checks.assertRefused(this::events, "task-x_events.tsv", "task-x_run-2_events.tsv");
  }
}
