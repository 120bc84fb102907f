package org.erpsep.ajd;

import java.util.function.DoubleConsumer;

/** When an iteration ends: once its residual is within the tolerance, or after its last step. */
public final class Stopping {
  public final double tolerance;
  public final int steps;
  private final DoubleConsumer progress;

  public Stopping(double tolerance, int steps) {
    this(tolerance, steps, share -> {});
  }

  private Stopping(double tolerance, int steps, DoubleConsumer progress) {
    this.tolerance = tolerance;
    this.steps = steps;
    this.progress = progress;
  }

  /** The same, telling a listener what share of the way is done; that never falls. */
  public Stopping reporting(DoubleConsumer listener) {
    double[] most = {0};
    return new Stopping(
        tolerance,
        steps,
        share -> {
          most[0] = Math.max(most[0], Math.min(1, share));
          listener.accept(most[0]);
        });
  }

  /** Whether to end here. The way is the larger of the steps used and the residual's decades. */
  public boolean isMet(int step, double residual) {
    double decades = StrictMath.log(residual) / StrictMath.log(tolerance);
    progress.accept(Math.max((double) step / steps, decades > 0 ? decades : 0));
    return residual <= tolerance || step >= steps;
  }
}
