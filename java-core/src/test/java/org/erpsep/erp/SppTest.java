package org.erpsep.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erpsep.data.Details;
import org.erpsep.data.Recording;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.pipeline.Result;
import org.erpsep.reproduce.YooFigures;
import org.erpsep.simulate.Background;
import org.erpsep.simulate.Scenarios;
import org.erpsep.simulate.Simulation;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.erpsep.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SppTest {
  private static List<YooFigures> figures(Object[] scenario, Object... options) {
    return IntStream.rangeClosed(1, Sweeps.size(2, 10))
        .parallel()
        .mapToObj(
            seed -> {
              Map<String, Object> values = Fixtures.options(scenario);
              values.put("seed", seed);
              Simulation yoo = Scenarios.named("yoo").make(values, Background.synthetic());
              return new YooFigures(yoo, Fixtures.run("spp", yoo.recording, options));
            })
        .toList();
  }

  @Test
  void thePapersSimulation() {
    List<YooFigures> clean = figures(new Object[0], "pca", 16);
    List<YooFigures> noisy =
        figures(new Object[] {"sensors", 32, "noise", 0.05}, "pca", 16, "smooth", 2);
    assertThat(clean).allMatch(figures -> figures.correlation >= 0.985);
    assertThat(clean.stream().mapToDouble(figures -> figures.angle).average().orElseThrow())
        .isLessThanOrEqualTo(0.17);
    assertThat(noisy.stream().mapToDouble(figures -> figures.correlation).average().orElseThrow())
        .isGreaterThanOrEqualTo(0.97);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void eachGradientMatchesFiniteDifferences(int term) {
    double[] u =
        Vectors.of(
            80,
            j ->
                -0.4 * Math.exp(-Math.pow((j - 30) / (j < 30 ? 5.0 : 9.0), 2))
                    + 0.004 * Math.sin(1 + 2.0 * j));
    double size = -u[30];
    DoubleUnaryOperator y = x -> size * Math.tanh(3 * x / size) / Math.tanh(3);
    int left =
        IntStream.iterate(1, d -> d + 1)
            .filter(d -> Math.abs(y.applyAsDouble(u[30 - d])) <= 0.1 * size)
            .findFirst()
            .orElseThrow();
    int right =
        IntStream.iterate(1, d -> d + 1)
            .filter(d -> Math.abs(y.applyAsDouble(u[30 + d])) <= 0.1 * size)
            .findFirst()
            .orElseThrow();
    ToDoubleFunction<double[]> psi =
        v ->
            IntStream.range(0, 80)
                .mapToDouble(
                    j -> {
                      double root = Math.sqrt(Math.abs(j - 30) / ((j <= 30 ? left : right) / 0.75));
                      return term == 0
                          ? Math.hypot(v[Math.min(79, j + 1)] - v[j], 0.003)
                          : term == 1
                              ? root * 2 * Math.abs(y.applyAsDouble(v[j])) * 0.003
                              : -(1 - root) * Math.pow(y.applyAsDouble(v[j]), 2) * 0.003;
                    })
                .sum();
    double[] gradient = new double[80];
    new PeakFitness(80, Matrices.identity(3)[term], 3, 0.003).gradient(u, gradient);
    double[][] nudges = Matrices.identity(80);
    Checks.assertClose(
        gradient,
        Vectors.of(
            80,
            j ->
                (psi.applyAsDouble(Vectors.plus(u, 1e-7, nudges[j]))
                        - psi.applyAsDouble(Vectors.plus(u, -1e-7, nudges[j])))
                    / 2e-7),
        1e-6);
  }

  @Test
  void peaksArePositiveInOrderAndDescribed() {
    double[][] pulses =
        Matrices.of(3, 300, (i, t) -> Math.exp(-0.5 * Math.pow((t - 180 + 30 * i) / 12.0, 2)));
    Recording average =
        Fixtures.continuous(Matrices.multiply(Randoms.gaussian(6, 3, Randoms.seeded(1)), pulses));
    Checks.assertRefused(() -> Fixtures.run("spp", average), "one trial", "pca");
    Details details = Fixtures.run("spp", average, "pca", 3).findings.details;
    assertThat(details.numbers("peak"))
        .containsExactly(new double[] {1200, 1500, 1800}, within(15.0));
    double[] widths =
        Stream.of(details.matrix("average"))
            .mapToDouble(
                pulse ->
                    10.0 * Arrays.stream(pulse).filter(x -> x > Vectors.maxAbs(pulse) / 2).count())
            .toArray();
    assertThat(details.numbers("width")).containsExactly(widths, within(10.0));
  }

  @Test
  void theDefaultPcaComesFromTheData() {
    Result tutorial = Fixtures.run("spp", Fixtures.recording(Fixtures.TUTORIAL), "window", "0 800");
    assertThat(tutorial.findings.details.number("abovenoise")).isEqualTo(2);
    assertThat(Arrays.stream(tutorial.findings.details.numbers("repeatability")))
        .allMatch(r -> r > 0.6);
    assertThat(
            Fixtures.run("spp", Fixtures.simulate("oddball", "amplitude", 0).recording)
                .findings
                .warnings)
        .anyMatch(warning -> warning.contains("may be noise"));
  }
}
