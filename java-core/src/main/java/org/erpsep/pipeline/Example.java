package org.erpsep.pipeline;

import java.util.Collections;
import java.util.Map;
import org.erpsep.data.Details;
import org.erpsep.data.Edit;
import org.erpsep.eeglab.SetFile;
import org.erpsep.linalg.Randoms;
import org.erpsep.option.Options;
import org.erpsep.simulate.Background;
import org.erpsep.simulate.Scenario;
import org.erpsep.simulate.Scenarios;
import org.erpsep.simulate.Simulation;

/** Simulated datasets as files, and the experiment that the demo and the tutorial use. */
public final class Example {
  private Example() {}

  /**
   * One subject of an oddball experiment, in which 40 targets have a larger P3 than 120 standards.
   */
  public static SetFile of(int subject) {
    return oddball(
        subject, new Details().put("trials", 40).put("standards", 120).put("amplitude", 36));
  }

  /**
   * One subject of a study in which a high load shrinks the P3, and patients have a smaller one.
   */
  public static SetFile ofStudy(int subject) {
    boolean patient = subject % 2 == 0;
    double amplitude = (patient ? 24 : 36) * Randoms.uniform(0.8, 1.2, Randoms.seeded(subject));
    return oddball(
            subject,
            new Details()
                .put("trials", 40)
                .put("standards", 80)
                .put("amplitude", amplitude)
                .put("load", 0.5))
        .edited(Collections.singletonList(Edit.set(patient ? "patient" : "control", "group")));
  }

  private static SetFile oddball(int subject, Details design) {
    Scenario scenario = Scenarios.named("oddball");
    Map<String, Object> values = design.put("seed", subject).asMap();
    return dataset(scenario, values, scenario.make(values, Background.synthetic()))
        .edited(Collections.singletonList(Edit.set("S" + subject, "subject")));
  }

  /** With the truth in {@code etc.simulation}. */
  public static SetFile dataset(
      Scenario scenario, Map<String, Object> values, Simulation simulation) {
    Details record =
        new Details()
            .put("scenario", scenario.name)
            .put(
                "options",
                Options.parse(scenario.name, scenario.options, values).inEffect(new Details()))
            .putAll(simulation.record());
    return SetFile.of(
        simulation.recording,
        "Simulated: " + scenario.name,
        scenario.description,
        new Details().put("simulation", record));
  }
}
