package org.erpsep.method;

/** Which trials a run needs. */
public final class Scope {
  /** The method or command, for messages. */
  final String who;

  public final Method.Kind kind;
  public final int leastTrials;

  /** Times in ms that trials cut from continuous data must cover, where no window says so. */
  final double[] reach;

  public Scope(String who, Method.Kind kind, int leastTrials) {
    this(who, kind, leastTrials, new double[0]);
  }

  private Scope(String who, Method.Kind kind, int leastTrials, double[] reach) {
    this.who = who;
    this.kind = kind;
    this.leastTrials = leastTrials;
    this.reach = reach;
  }

  public Scope reaching(double... times) {
    return new Scope(who, kind, leastTrials, times);
  }
}
