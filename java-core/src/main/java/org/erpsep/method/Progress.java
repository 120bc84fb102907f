package org.erpsep.method;

import java.util.concurrent.atomic.AtomicInteger;

/** Hears how far a run has come, from any of its threads. */
public interface Progress {
  /** Hears nothing. */
  Progress NONE = (stage, share) -> {};

  void update(String stage, double share);

  /** Starts a stage of this many steps, and returns what to call after each. */
  default Runnable stage(String name, int steps) {
    AtomicInteger done = new AtomicInteger();
    update(name, 0);
    return () -> update(name, (double) done.incrementAndGet() / steps);
  }
}
