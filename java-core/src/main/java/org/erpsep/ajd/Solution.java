package org.erpsep.ajd;

/** The unmixing matrix that an iteration ended with, and how well it had settled. */
public final class Solution {
  public final double[][] unmixing;
  public final int steps;
  public final double residual;
  public final boolean converged;

  public Solution(double[][] unmixing, int steps, double residual, Stopping stopping) {
    this.unmixing = unmixing;
    this.steps = steps;
    this.residual = residual;
    this.converged = residual <= stopping.tolerance;
  }
}
