package org.erpsep.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Randoms;
import org.erpsep.testing.Checks;
import org.junit.jupiter.api.Test;

class BiorthogonalTest {
  @Test
  void coefficientsAreThoseOfPyWavelets() {
    // pywt.wavedec(arange(11.0) ** 2 % 7, 'bior3.3', 'symmetric', level=2)
    double[][] expected = {
      {
        -0.112304687500,
        8.128906250000,
        -0.112304687500,
        6.286132812500,
        2.582031250000,
        3.273437500000,
        3.273437500000,
        2.582031250000
      },
      {
        -3.703125000000,
        -0.000000000000,
        3.703125000000,
        2.132812500000,
        2.898437500000,
        -1.960937500000,
        1.960937500000,
        -2.898437500000
      },
      {
        -1.237436867076,
        0.000000000000,
        1.237436867076,
        0.000000000000,
        -1.237436867076,
        -0.000000000000,
        -1.237436867076,
        1.237436867076,
        0.000000000000
      },
    };
    List<double[][]> bands = Biorthogonal.decompose(Matrices.of(11, 1, (t, k) -> t * t % 7), 2);
    assertThat(bands).hasSize(3);
    IntStream.range(0, 3)
        .forEach(
            band -> Checks.assertClose(Matrices.flatten(bands.get(band)), expected[band], 1e-11));
  }

  @Test
  void reconstructionIsPerfectAtEveryLength() {
    for (int length = 1; length <= 300; length++) {
      double[][] signals = Randoms.gaussian(length, 3, Randoms.seeded(length));
      Checks.assertClose(
          Biorthogonal.reconstruct(Biorthogonal.decompose(signals, 1 + length % 8), length),
          signals,
          1e-12);
    }
  }
}
