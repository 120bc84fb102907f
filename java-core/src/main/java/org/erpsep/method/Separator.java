package org.erpsep.method;

import java.util.Arrays;
import org.erpsep.data.Components;

/** A method that returns ICA matrices. */
public abstract class Separator extends Method {
  protected Separator(String name, Kind kind, String title, String description, Option<?>... own) {
    super(
        name,
        kind,
        title,
        description,
        Arrays.asList(own),
        Arrays.asList(
            Common.WINDOW,
            Common.EVENTS,
            Common.TRIALS,
            Common.CHANNELS,
            Common.PCA,
            Common.VALIDATE,
            Common.SEED,
            Common.THREADS));
  }

  /** Whether component 1 is the response, and not just the first in some order. */
  public boolean leadsWithTarget() {
    return false;
  }

  public boolean validates(Options values) {
    return values.get(Common.VALIDATE);
  }

  /** The fitted components, in their final order and polarity. The caller completes the basis. */
  public abstract Components fit(Input input, Findings findings);
}
