package org.erpsep.bss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.erpsep.data.Event;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.pipeline.Result;
import org.erpsep.signal.Fourier;
import org.erpsep.testing.Checks;
import org.erpsep.testing.Fixtures;
import org.junit.jupiter.api.Test;

class SobiTest {
  @Test
  void separatesGaussianSourcesByTheirSpectra() {
    Random random = Randoms.seeded(5);
    double[][] sources =
        Matrices.ofRows(
            5, i -> Fourier.noise(20_000, 100, hz -> 1 / (1 + Math.abs(hz - 3 - 7 * i)), random));
    double[][] mixing = Randoms.gaussian(5, 5, random);
    Result result = Fixtures.run("sobi", Fixtures.continuous(Matrices.multiply(mixing, sources)));
    assertThat(Checks.crossTalk(Matrices.multiply(result.components.filters, mixing)))
        .isLessThan(0.05);
  }

  @Test
  void noLagCrossesABoundary() {
    double[][] data = Fixtures.data(Fixtures.demo());
    double[][] swapped =
        Matrices.of(
            19,
            data[0].length,
            (c, t) -> data[c][(t + 4000) % data[0].length] + (t < 6240 ? 50 * c : 0));
    // The same two runs in the other order, and one of them shifted, give the same filters.
    double[][] shifted =
        Fixtures.run("sobi", Fixtures.continuous(swapped, new Event("-99", 6239.5)))
            .components
            .filters;
    for (double[] filter :
        Fixtures.run("sobi", Fixtures.continuous(data, new Event("boundary", 3999.5)))
            .components
            .filters) {
      assertThat(
              Stream.of(shifted)
                  .mapToDouble(other -> Vectors.cosine(filter, other))
                  .max()
                  .orElseThrow())
          .isCloseTo(1, within(1e-9));
    }
  }
}
