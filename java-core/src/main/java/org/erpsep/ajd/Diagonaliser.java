package org.erpsep.ajd;

import org.erpsep.linalg.Workers;

/** Finds a square V for which every V C V' of a set of symmetric matrices is nearly diagonal. */
public interface Diagonaliser {
  /** Starts from the identity, so the caller should whiten first. The matrices are not changed. */
  Solution solve(double[][][] matrices, Stopping stopping, Workers workers);
}
