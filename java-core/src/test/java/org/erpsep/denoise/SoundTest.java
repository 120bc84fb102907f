package org.erpsep.denoise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.erpsep.data.Channel;
import org.erpsep.data.Recording;
import org.erpsep.data.Samples;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.simulate.Simulation;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundTest {
  @Property(seed = "11")
  void eachRowIsItsRidgeRegressionOnTheOthers(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int rows,
      @ForAll @IntRange(min = 2, max = 9) int columns) {
    double[][] y = Randoms.gaussian(rows, columns, Randoms.seeded(seed));
    double[][] others = Arrays.copyOfRange(y, 1, rows);
    double[][] moments =
        Matrices.plus(
            Matrices.multiplyTransposed(others, others),
            0.3 * Matrices.inner(y, y) / rows,
            Matrices.identity(rows - 1));
    Checks.assertClose(
        Sound.predict(y, 0.3)[0],
        Matrices.combine(
            Matrices.apply(Matrices.inverse(moments), Matrices.apply(others, y[0])), others),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"both", "temporal", "spatial"})
  void lowersTheErrorWithFewTrialsAndAverageReference(String mode) {
    Simulation simulation = Fixtures.simulate("metsomaa", "noise", 0, "sources", 4, "trials", 60);
    Random random = Randoms.seeded(2);
    double[][] clean =
        Fixtures.averageReferenced(
            Matrices.multiply(Randoms.gaussian(24, 4, random), simulation.sources));
    double[][] noisy =
        Fixtures.averageReferenced(
            Matrices.plus(clean, 1.5, Randoms.gaussian(24, clean[0].length, random)));
    Recording recording =
        new Recording(
            Samples.of(new double[][][] {noisy}),
            60,
            Fixtures.AXIS,
            Channel.numbered(24),
            List.of());
    double[][] cleaned = Fixtures.data(Fixtures.run("sound", recording, "mode", mode).recording());
    assertThat(Matrices.norm(Matrices.plus(cleaned, -1, clean)))
        .isLessThan(0.8 * Matrices.norm(Matrices.plus(noisy, -1, clean)));
  }
}
