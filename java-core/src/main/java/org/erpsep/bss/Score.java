package org.erpsep.bss;

/** The score g = -(log p)' of each source's density p, over a strip of samples. */
interface Score {
  /** The strips that a score needs to work in. */
  int SPARES = 2;

  /** Fills g with g(y). The {@link #SPARES} spare strips are overwritten. */
  void values(int source, float[] y, float[] g, float[][] spare);

  /** The same for g'(y). */
  void slopes(int source, float[] y, float[] slopes, float[][] spare);
}
