package org.erpsep.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.erpsep.linalg.Kernels;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.linalg.Vectors;
import org.erpsep.testing.Checks;
import org.junit.jupiter.api.Test;

class SphereHeadTest {
  @Property(seed = "10")
  void equalShellsGiveTheClosedFormOfAUniformSphere(@ForAll long seed) {
    Random random = Randoms.seeded(seed);
    double[][] electrodes = Matrices.ofRows(12, e -> Vectors.unit(Randoms.gaussian(3, random)));
    double[] position = SphereHead.randomPosition(random);
    double[] moment = Randoms.gaussian(3, random);
    double[] expected =
        Vectors.of(
            12,
            e -> {
              double[] away = Vectors.plus(electrodes[e], -1 / 88.0, position);
              double d = Vectors.norm(away);
              return 2 * Kernels.dot(away, moment) / (d * d * d)
                  + Kernels.dot(Vectors.plus(away, d, electrodes[e]), moment)
                      / (d * (d + Kernels.dot(electrodes[e], away)));
            });
    Checks.assertClose(
        new SphereHead(electrodes, new double[] {81, 85, 88}, new double[] {2, 2, 2})
            .map(position, moment),
        expected,
        1e-7);
  }

  @Test
  void aCentralDipoleInTwoShellsHasItsClosedForm() {
    double ratio = 0.1;
    double cube = Math.pow(80 / 88.0, 3);
    double potential =
        new SphereHead(new double[][] {{0, 0, 1}}, new double[] {80, 88}, new double[] {1, ratio})
            .map(new double[3], new double[] {0, 0, 1})[0];
    assertThat(potential).isCloseTo(9 / (1 + 2 * cube + 2 * ratio * (1 - cube)), within(1e-12));
  }
}
