package org.erpsep.study;

/**
 * A subject's size of one term, from the amplitudes of its trials along the template of the others.
 */
public final class Effect {
  /** In microvolts: a difference, a slope per unit, or the mean. */
  public final double size;

  /** Across trials, with so many degrees of freedom; NaN for averages. */
  public final double standardError;

  public final int freedom;

  /** The cosine of its own estimate with the template. */
  public final double likeness;

  Effect(double size, double standardError, int freedom, double likeness) {
    this.size = size;
    this.standardError = standardError;
    this.freedom = freedom;
    this.likeness = likeness;
  }
}
