package org.erpsep.ajd;

/** When an iteration ends: once its residual is within the tolerance, or after its last step. */
public final class Stopping {
  public final double tolerance;
  public final int steps;

  public Stopping(double tolerance, int steps) {
    this.tolerance = tolerance;
    this.steps = steps;
  }
}
