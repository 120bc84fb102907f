package org.erpsep.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.TimeAxis;
import org.erpsep.design.ColumnSpace;
import org.erpsep.design.Design;
import org.erpsep.design.Term;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.model.LeastSquares;

/**
 * The subjects' estimates of one term, as the rows of a model over subjects. Some may lack
 * channels.
 */
final class SubjectRows {
  /** The sizes of the term inside the subjects, which are stacked as more channels. */
  final int layers;

  final int channels;
  final TimeAxis axis;

  /** [subject][layer and channel][bin], in microvolts. */
  private final double[][][] values;

  /** For each set of subjects, the channels that just they have. */
  private final Map<BitSet, int[]> owners;

  private SubjectRows(double[][][] values, int layers, TimeAxis axis, Map<BitSet, int[]> owners) {
    this.values = values;
    this.layers = layers;
    this.channels = values[0].length / layers;
    this.axis = axis;
    this.owners = owners;
  }

  /** From [subject][size][channel][bin], and the channels that each subject has. */
  static SubjectRows of(List<List<double[][]>> estimates, List<int[]> present, TimeAxis axis) {
    BitSet[] subjects = new BitSet[estimates.get(0).get(0).length];
    Arrays.setAll(subjects, c -> new BitSet());
    for (int s = 0; s < present.size(); s++) {
      for (int c : present.get(s)) {
        subjects[c].set(s);
      }
    }
    Map<BitSet, int[]> owners = new LinkedHashMap<>();
    for (BitSet some : subjects) {
      owners.computeIfAbsent(
          some,
          key ->
              IntStream.range(0, subjects.length).filter(c -> subjects[c].equals(key)).toArray());
    }
    double[][][] values =
        estimates.stream()
            .map(sizes -> sizes.stream().reduce(new double[0][], Matrices::stack))
            .toArray(double[][][]::new);
    return new SubjectRows(values, estimates.get(0).size(), axis, owners);
  }

  int count() {
    return values.length;
  }

  /**
   * Hands over each set of channels, with these weights for the subjects that have them and 0 for
   * the rest.
   */
  void forEachSet(double[] weights, BiConsumer<double[], int[]> reader) {
    owners.forEach(
        (subjects, own) ->
            reader.accept(Vectors.of(count(), s -> subjects.get(s) ? weights[s] : 0), own));
  }

  /**
   * [subject][layer and channel][bin]: the weighted residuals. Each channel is fitted on the
   * subjects that have it, and the others' residual is 0 there.
   */
  double[][][] residuals(Design nuisance, double[] weights) {
    double[][][] residuals = new double[count()][values[0].length][];
    forEachSet(
        weights,
        (own, set) -> {
          ColumnSpace space = ColumnSpace.of(nuisance, own);
          for (int layer = 0; layer < layers; layer++) {
            for (int c : set) {
              int row = layer * channels + c;
              double[][] weighted = Matrices.scaledRows(ofAll(row), space.roots);
              space.keepOutside(weighted);
              IntStream.range(0, count()).forEach(s -> residuals[s][row] = weighted[s]);
            }
          }
        });
    return residuals;
  }

  /** [subject][bin]. */
  private double[][] ofAll(int row) {
    return Matrices.ofRows(count(), s -> values[s][row]);
  }

  /** Each subject's RMS over the channels that it has. */
  double[] sizes(double[][][] residuals) {
    double[] present = new double[count()];
    owners.forEach((subjects, own) -> subjects.stream().forEach(s -> present[s] += own.length));
    return Vectors.of(count(), s -> Matrices.norm(residuals[s]) / Math.sqrt(present[s]));
  }

  /** Whether some subjects can tell a term from the others, with a row to spare. */
  static boolean canEstimate(Design design, Term term, double[] weights) {
    ColumnSpace whole = ColumnSpace.of(design, weights);
    return whole.residualFreedom() > 0
        && whole.rank() - ColumnSpace.of(design.without(term), weights).rank() == term.df;
  }

  /**
   * [size of the term over subjects][layer][channel][bin], unweighted; NaN where it cannot be
   * estimated.
   */
  List<List<double[][]>> estimates(Design design, Term term) {
    double[][][][] estimates = new double[term.df][layers][channels][];
    forEachSet(
        Vectors.of(count(), s -> 1),
        (own, set) -> {
          double[][] estimators =
              Matrices.scaled(
                  LeastSquares.of(design, own).sizes(term),
                  canEstimate(design, term, own) ? 1 : Double.NaN);
          for (int layer = 0; layer < layers; layer++) {
            for (int c : set) {
              double[][] sizes = Matrices.multiply(estimators, ofAll(layer * channels + c));
              for (int size = 0; size < sizes.length; size++) {
                estimates[size][layer][c] = sizes[size];
              }
            }
          }
        });
    return Stream.of(estimates).map(Arrays::asList).collect(Collectors.toList());
  }
}
