package org.erpsep.study;

import java.util.Map;
import org.erpsep.model.Waveform;

/** The component of the chosen term, over all subjects. */
public final class StudyComponent {
  public final LeadingPattern pattern;

  /** The grand averages of the term's cells, each subject through its version of the component. */
  public final Map<String, Waveform> cells;

  /** What one channel would have reached. */
  public final BestChannel bestChannel;

  StudyComponent(LeadingPattern pattern, Map<String, Waveform> cells, BestChannel bestChannel) {
    this.pattern = pattern;
    this.cells = cells;
    this.bestChannel = bestChannel;
  }
}
