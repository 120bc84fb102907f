package org.erpsep.ajd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Whitening;
import org.erpsep.linalg.Workers;
import org.erpsep.testing.Checks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One suite for every joint diagonaliser. */
class DiagonaliserTest {
  private static final Stopping TIGHT = new Stopping(1e-10, 20_000);

  static Stream<Diagonaliser> all() {
    return Stream.of(new Jacobi(), new FfDiag(), new JDi(), new DirectFit(), new Pham());
  }

  /** Solves matrices A D A' after whitening by their mean, and returns the cross-talk. */
  private static double crossTalk(Diagonaliser solver, int seed, double condition, double scale) {
    Random random = Randoms.seeded(seed);
    int n = 3 + seed;
    double[][] mixing =
        Matrices.multiply(
            Randoms.rotation(n, random),
            Matrices.scaledRows(
                Randoms.rotation(n, random),
                Vectors.of(n, i -> Math.pow(condition, -i / (n - 1.0)))));
    double[][] mean = new double[n][n];
    List<double[][]> set = new ArrayList<>();
    for (int k = 0; k < 15; k++) {
      set.add(
          Matrices.congruence(
              mixing,
              Matrices.scaledRows(
                  Matrices.identity(n), Vectors.of(n, i -> 0.1 + random.nextDouble()))));
      Matrices.addTo(mean, 1, set.get(k));
    }
    Whitening white = Whitening.of(mean, 0);
    Solution solution =
        solver.solve(
            set.stream()
                .map(c -> Matrices.scaled(white.transform(c), scale))
                .toArray(double[][][]::new),
            TIGHT,
            Workers.serial());
    assertThat(solution.converged).isTrue();
    return Checks.crossTalk(
        Matrices.multiply(Matrices.multiply(solution.unmixing, white.filters), mixing));
  }

  static Stream<PairSweeps> byPairs() {
    return Stream.of(new Jacobi(), new JDi(), new Pham());
  }

  @ParameterizedTest
  @MethodSource("byPairs")
  void aSweepInBlocksIsASweepRowByRow(PairSweeps solver) {
    Random random = Randoms.seeded(1);
    int n = PairSweeps.MOST_AT_ONCE + 7;
    double[][] mixing = Matrices.plus(Matrices.identity(n), 0.01, Randoms.gaussian(n, n, random));
    double[][][] matrices = new double[9][][];
    Arrays.setAll(
        matrices,
        k ->
            Matrices.congruence(
                mixing,
                Matrices.scaledRows(
                    Matrices.identity(n), Vectors.of(n, i -> 0.1 + random.nextDouble()))));
    MatrixSet set = new MatrixSet(matrices);
    double[][] expected = Matrices.identity(n);
    for (int p = 0; p < n; p++) {
      for (int q = p + 1; q < n; q++) {
        double[] t = solver.plane(set.entries[p][p], set.entries[p][q], set.entries[q][q]);
        set.transform(p, q, t[0], t[1], t[2], t[3]);
        Kernels.mix(expected[p], expected[q], t[0], t[1], t[2], t[3]);
      }
    }
    Checks.assertClose(
        solver.solve(matrices, new Stopping(0, 1), Workers.serial()).unmixing, expected, 1e-9);
  }

  @ParameterizedTest
  @MethodSource("all")
  void solvesExactSetsHoweverConditionedOrScaled(Diagonaliser solver) {
    for (int seed = 0; seed < 6; seed++) {
      assertThat(crossTalk(solver, seed, 3, 1)).isLessThan(1e-6);
      assertThat(crossTalk(solver, seed, 1e4, 1)).isLessThan(1e-5);
      assertThat(crossTalk(solver, seed, 3, 1e-200)).isLessThan(1e-6);
      assertThat(crossTalk(solver, seed, 3, 1e200)).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void saysWhenItHasNotConvergedAndLeavesItsInputAlone(Diagonaliser solver) {
    Supplier<double[][][]> noise =
        () ->
            IntStream.range(0, 8)
                .mapToObj(k -> Randoms.gaussian(6, 9, Randoms.seeded(k)))
                .map(x -> Matrices.multiplyTransposed(x, x))
                .toArray(double[][][]::new);
    double[][][] set = noise.get();
    Solution solution = solver.solve(set, new Stopping(1e-10, 2), Workers.serial());
    assertThat(solution.converged).isFalse();
    assertThat(solution.residual).isGreaterThan(1e-10);
    assertThat(set).isDeepEqualTo(noise.get());
  }

  @ParameterizedTest
  @MethodSource("all")
  void survivesSetsThatDecideNothing(Diagonaliser solver) {
    Solution solution =
        solver.solve(
            new double[][][] {Matrices.identity(4), Matrices.scaled(Matrices.identity(4), 2)},
            TIGHT,
            Workers.serial());
    assertThat(Checks.crossTalk(Matrices.multiplyTransposed(solution.unmixing, solution.unmixing)))
        .isLessThan(1e-9);
  }
}
