package org.erpsep.bss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.erpsep.data.Trials;
import org.erpsep.linalg.FloatKernels;
import org.erpsep.linalg.Gram;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Whitening;
import org.erpsep.linalg.Workers;
import org.erpsep.pipeline.Result;
import org.erpsep.signal.Gaussian;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The learnt densities, and what glitches do to adaptive and to infomax. */
class AdaptiveTest {
  private static final int SAMPLES = 12_000;

  private static Densities fitted(double[] samples) {
    float[] y = FloatKernels.narrowed(new double[][] {samples})[0];
    double[] sums = new double[Densities.FEATURES];
    Densities.addFeatures(y, new float[y.length], new float[y.length], sums);
    return Densities.plain(1)
        .matching(
            new double[][] {Vectors.scaled(sums, 1.0 / y.length)},
            Densities.Detail.FINE,
            Workers.serial());
  }

  private static double[] at(Densities densities, boolean slope, double... points) {
    float[] y = FloatKernels.narrowed(new double[][] {points})[0];
    float[] found = new float[y.length];
    if (slope) {
      densities.slopes(0, y, found, new float[Score.SPARES][y.length]);
    } else {
      densities.values(0, y, found, new float[Score.SPARES][y.length]);
    }
    return Vectors.of(found.length, i -> found[i]);
  }

  @Test
  void aGaussiansScoreIsALineAndTheSlopeIsItsDerivative() {
    Densities densities =
        fitted(
            Vectors.plus(
                Vectors.of(200_000, t -> 0.1), 0.5, Randoms.gaussian(200_000, Randoms.seeded(1))));
    double[] y = {-0.6, -0.3, 0, 0.2, 0.5, 0.8};
    Checks.assertClose(
        at(densities, false, y), Vectors.of(y.length, i -> (y[i] - 0.1) / 0.25), 0.1);
    Checks.assertClose(
        at(densities, true, y),
        Vectors.of(
            y.length,
            i ->
                (at(densities, false, y[i] + 0.005)[0] - at(densities, false, y[i] - 0.005)[0])
                    / 0.01),
        0.01);
  }

  @Test
  void glitchesAreLeftOutByAdaptiveAndNamedByInfomax() {
    Random random = Randoms.seeded(1);
    double[][] mixing = Randoms.gaussian(6, 6, random);
    // The first source is skewed, which no fixed density of infomax is.
    double[][] mixed =
        Matrices.multiply(
            mixing,
            Matrices.ofRows(
                6,
                i ->
                    Vectors.standardised(
                        Vectors.of(
                            SAMPLES,
                            t ->
                                i == 0
                                    ? Math.sqrt(-Math.log(random.nextDouble()))
                                    : i % 2 == 0
                                        ? random.nextDouble()
                                        : Math.log(random.nextDouble() / random.nextDouble())))));
    assertThat(Fixtures.run("infomax", Fixtures.continuous(mixed)).findings.warnings).isEmpty();
    for (int t = 7; t < SAMPLES; t += 1000) {
      for (double[] channel : mixed) {
        channel[t] += (t < 3000 ? 3000 : 100) * random.nextGaussian();
      }
    }
    Result result = Fixtures.run("adaptive", Fixtures.continuous(mixed));
    assertThat(result.findings.details.number("leftout")).isBetween(12.0, 15.0);
    assertThat(Checks.crossTalk(Matrices.multiply(result.components.filters, mixing)))
        .isLessThan(0.1);
    assertThat(Fixtures.run("infomax", Fixtures.continuous(mixed)).findings.warnings)
        .anyMatch(warning -> warning.contains("method adaptive"));
  }

  @Test
  void itStartsWithTheFastestAndTheSlowestSignalApart() {
    Random random = Randoms.seeded(2);
    double[][] sources = Gaussian.smoothRows(Randoms.gaussian(9, SAMPLES, random), 1);
    sources[0] = Vectors.of(SAMPLES, t -> Math.sin(2.4 * t));
    sources[1] = Vectors.of(SAMPLES, t -> t / 150 % 3 - 1);
    double[][] mixed = Matrices.multiply(Randoms.gaussian(9, 9, random), sources);
    Whitening white = Whitening.of(Gram.of(mixed), 1e-12);
    double[][] start = AdaptiveStart.of(Trials.of(Fixtures.AXIS, mixed), white, Workers.serial());
    Checks.assertClose(Matrices.multiplyTransposed(start, start), Matrices.identity(9), 1e-9);
    double[][] found = Matrices.multiply(Matrices.multiply(start, white.filters), mixed);
    for (double[] source : Arrays.copyOf(sources, 2)) {
      assertThat(Vectors.maxAbs(Vectors.of(9, i -> Vectors.correlation(found[i], source))))
          .isGreaterThan(0.97);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Fixtures.TUTORIAL,
        "recordings/uci_visual_objects.set",
        "recordings/vanvliet_n400.set"
      })
  void ordinaryBlinksAreNoGlitches(String name) {
    assertThat(Fixtures.run("infomax", Fixtures.recording(name), "maxsteps", 1).findings.warnings)
        .noneMatch(warning -> warning.contains("adaptive"));
  }
}
