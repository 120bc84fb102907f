package org.erpsep.bss;

import org.erpsep.ajd.Jacobi;
import org.erpsep.ajd.Solution;
import org.erpsep.ajd.Stopping;
import org.erpsep.data.Components;
import org.erpsep.data.InputException;
import org.erpsep.data.Trials;
import org.erpsep.linalg.Eigen;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Whitening;
import org.erpsep.method.Findings;
import org.erpsep.method.Input;
import org.erpsep.method.Separator;

/** JADE: the rotation that makes the fourth-order cumulant matrices most diagonal. */
public final class Jade extends Separator {
  /** Memory grows with the fourth power of the dimensions, and time with the fifth. */
  private static final int MOST_DIMENSIONS = 48;

  private static final Stopping STOPPING = new Stopping(1e-5, 1000);

  public Jade() {
    super(
        "jade",
        Kind.GENERAL,
        "JADE (up to " + MOST_DIMENSIONS + " dimensions)",
        "Independent components were found by joint diagonalisation of fourth-order cumulant"
            + " matrices (JADE; Cardoso and Souloumiac 1993, IEE Proc. F 140:362).");
  }

  @Override
  public Components fit(Input input, Findings findings) {
    Whitening whitening = input.whiten(input.moments.total(), findings);
    input.progress.update("JADE", 0);
    Solution solution = solve(input, input.moments.centred(), whitening);
    Convergence.report("JADE", solution, "Try a smaller pca.", findings);
    return Components.unmixing(solution.unmixing, whitening).byVariance(input.moments.total());
  }

  static Solution solve(Input input, Trials centred, Whitening whitening) {
    if (whitening.dimensions() > MOST_DIMENSIONS) {
      throw InputException.option(
          "JADE takes at most %d dimensions, and the data has %d. Set option pca to %d or less, or"
              + " use infomax.",
          MOST_DIMENSIONS, whitening.dimensions(), MOST_DIMENSIONS);
    }
    double[][][] cumulants =
        Cumulants.matrices(Iteration.whitened(input, centred, whitening), input.workers);
    // The criterion has local optima on EEG. Cardoso starts from the eigenvectors, least first, of
    // the weakest principal axis's matrix; the same start gives the same components as jader.
    double[][] start = Eigen.of(Matrices.scaled(cumulants[cumulants.length - 1], -1)).vectors;
    input.workers.forEach(
        cumulants.length, (k, slot) -> cumulants[k] = Matrices.congruence(start, cumulants[k]));
    Solution turned = new Jacobi().solve(cumulants, STOPPING, input.workers);
    return new Solution(
        Matrices.multiply(turned.unmixing, start), turned.steps, turned.residual, STOPPING);
  }
}
