package org.erpsep.testing;

/** Tests run a short part of each sweep, and all of it where the variable ERPSEP_LONG is set. */
public final class Sweeps {
  private Sweeps() {}

  public static int size(int guard, int whole) {
    return System.getenv().getOrDefault("ERPSEP_LONG", "").isEmpty() ? guard : whole;
  }
}
