package org.erpsep.signal;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;

/** The discrete Fourier transform, and noise of a chosen spectrum. */
public final class Fourier {
  private Fourier() {}

  /** The least power of two that is not below n. */
  public static int size(int n) {
    return n <= 1 ? 1 : Integer.highestOneBit(n - 1) << 1;
  }

  /** Transforms {real, imaginary} in place. */
  public static void forward(double[][] complex) {
    FastFourierTransformer.transformInPlace(
        complex, DftNormalization.STANDARD, TransformType.FORWARD);
  }

  /** Gaussian noise of variance 1 whose amplitude is this function of the frequency in Hz. */
  public static double[] noise(
      int length, double rate, DoubleUnaryOperator amplitude, Random random) {
    int n = size(length);
    double[][] spectrum =
        Matrices.of(
            2,
            n,
            (part, k) ->
                k == 0 || k > n / 2
                    ? 0
                    : random.nextGaussian() * amplitude.applyAsDouble(k * rate / n));
    forward(spectrum);
    return Vectors.standardised(Arrays.copyOf(spectrum[0], length));
  }
}
