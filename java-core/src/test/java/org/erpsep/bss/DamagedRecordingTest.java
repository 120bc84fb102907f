package org.erpsep.bss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.erpsep.data.InputException;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.pipeline.Result;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What adaptive makes of dropouts, faint stretches and artifacts, and what it says of them. */
class DamagedRecordingTest {
  private static final int CHANNELS = 10;
  private static final int SAMPLES = 10_000;
  private static final int START = 1000;

  private final Random random = Randoms.seeded(3);
  private final double[][] mixing = Randoms.gaussian(CHANNELS, CHANNELS, random);

  /** Laplacian sources, as [channel][sample]. */
  private final double[][] mixed =
      Matrices.multiply(
          mixing,
          Matrices.of(
              CHANNELS, SAMPLES, (i, t) -> Math.log(random.nextDouble() / random.nextDouble())));

  private static Result fit(double[][] samples, Object... options) {
    return Fixtures.run("adaptive", Fixtures.continuous(samples), options);
  }

  private void assertSeparated(Result result) {
    assertThat(Checks.crossTalk(Matrices.multiply(result.components.filters, mixing)))
        .isLessThan(0.15);
  }

  @ParameterizedTest
  @CsvSource({"4000, zeros", "6000, zeros", "3000, held", "4000, filtered"})
  void aDropoutIsLeftOutAndNamed(int length, String kind) {
    for (double[] channel : mixed) {
      Arrays.fill(channel, START, START + length, kind.equals("held") ? channel[START - 1] : 0);
    }
    Result result = kind.equals("filtered") ? fit(mixed, "highpass", 1) : fit(mixed);
    assertSeparated(result);
    assertThat(result.findings.details.number("leftout")).isBetween(0.95 * length, 1.01 * length);
    assertThat(result.findings.warnings).singleElement().asString().contains("stand still");
  }

  @ParameterizedTest
  @CsvSource({"faint, 0.4", "scattered, 0.3", "scattered, 0.52"})
  void samplesThatCrowdInOnePointGetSmoothDensities(String kind, double share) {
    for (int t = 0; t < SAMPLES; t++) {
      boolean hit = kind.equals("faint") ? t < share * SAMPLES : random.nextDouble() < share;
      for (double[] channel : mixed) {
        channel[t] *= !hit ? 1 : kind.equals("faint") ? 0.03 : 0;
      }
    }
    Result result = fit(mixed);
    assertSeparated(result);
    assertThat(result.findings.details.number("converged")).isEqualTo(1);
    assertThat(result.findings.notes).anyMatch(note -> note.contains("had to be smoothed"));
  }

  @Test
  void anUndamagedRecordingKeepsItsFineDensities() {
    Result result = fit(mixed);
    assertSeparated(result);
    assertThat(result.findings.warnings).isEmpty();
    assertThat(result.findings.notes).noneMatch(note -> note.contains("smoothed"));
  }

  @Test
  void channelsThatAreMostlyDeadAreRefusedAndGiveNoSingularMatrix() {
    for (double[] channel : Arrays.copyOf(mixed, CHANNELS - 3)) {
      Arrays.fill(channel, 0, SAMPLES * 4 / 5, 0);
    }
    assertThatThrownBy(() -> fit(mixed, "channels", "1:10"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use infomax");
  }

  @Test
  void repeatedSamplesAreNoDropouts() {
    Result result = fit(Matrices.of(CHANNELS, 4 * SAMPLES, (c, t) -> mixed[c][t / 4]));
    assertSeparated(result);
    assertThat(result.findings.warnings).isEmpty();
  }

  @Test
  void aLongArtifactGoesWithAWarningAndTheQuietRestStays() {
    for (int t = START; t < START + 2000; t++) {
      for (double[] channel : mixed) {
        channel[t] += 2000 * random.nextGaussian();
      }
    }
    Result result = fit(mixed);
    assertSeparated(result);
    assertThat(result.findings.details.number("leftout")).isBetween(2000.0, 2010.0);
    assertThat(result.findings.warnings)
        .singleElement()
        .asString()
        .startsWith("20% of the samples are far larger");
  }

  @ParameterizedTest
  @CsvSource({"1, 1e12", "10, 1e9"})
  void aGlitchThatDrownsDimensionsIsWarnedOf(int channels, double size) {
    for (int c = 0; c < channels; c++) {
      mixed[c][START] = size * (1 + c);
    }
    assertThat(fit(mixed).findings.warnings)
        .anyMatch(warning -> warning.contains("of the 10 dimensions can be told"));
  }
}
