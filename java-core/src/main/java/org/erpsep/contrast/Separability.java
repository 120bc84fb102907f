package org.erpsep.contrast;

import org.erpsep.design.Blocks;
import org.erpsep.design.ColumnSpace;
import org.erpsep.design.Design;
import org.erpsep.design.Term;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.model.LeastSquares;

/** How well some scores follow a term, once the blocks and the other terms are allowed for. */
public final class Separability {
  private Separability() {}

  /**
   * The AUC for a term with two sides, the partial correlation for a slope, and NaN for several
   * columns.
   */
  static double of(double[] scores, Design design, Term term) {
    if (term.df > 1) {
      return Double.NaN;
    }
    return term.hasTwoSides()
        ? auc(adjusted(scores, design, term), design.labels(term), design.blocks)
        : Vectors.cosine(
            ColumnSpace.of(design.without(term)).outside(scores),
            TrialOrder.ownPart(design, term)[0]);
  }

  /** The scores less what the blocks and the other terms add to them. */
  public static double[] adjusted(double[] scores, Design design, Term term) {
    if (design.terms().size() == 1 && design.blocks.count == 0) {
      return scores;
    }
    LeastSquares fit = LeastSquares.of(design);
    double[] coefficients = Matrices.apply(fit.coefficients(term), scores);
    return Vectors.plus(
        fit.residuals(scores), 1, Matrices.combine(coefficients, design.columnsOf(term)));
  }

  /**
   * The chance that a score with label 1 exceeds one with label 0 of the same block. A tie counts
   * half.
   */
  static double auc(double[] scores, double[] labels, Blocks blocks) {
    double wins = 0;
    double pairs = 0;
    for (int[] block : blocks.members(scores.length)) {
      double[] ranks =
          new org.apache.commons.math3.stat.ranking.NaturalRanking()
              .rank(Vectors.pick(scores, block));
      double[] own = Vectors.pick(labels, block);
      double first = Kernels.sum(own, own.length);
      wins += Kernels.dot(ranks, own) - first * (first + 1) / 2;
      pairs += first * (own.length - first);
    }
    return wins / pairs;
  }
}
