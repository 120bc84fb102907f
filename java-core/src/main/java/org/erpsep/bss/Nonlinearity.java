package org.erpsep.bss;

import java.util.Arrays;

/**
 * The nonlinearities of ICA, in plain arithmetic that vectorises; StrictMath.tanh and
 * StrictMath.exp do not.
 */
public enum Nonlinearity implements Score {
  /** g = tanh y, to 3e-7. */
  TANH(1) {
    @Override
    void apply(float[] y, float[] g, float[] slope) {
      clamp(y, g, 11);
      // Lambert's continued fraction gives tanh(y / 2) = p / q, and doubling squares its error.
      for (int i = 0; i < y.length; i++) {
        float s = g[i] * g[i];
        slope[i] = 1 + s * (3f / 26 + s * (5f / 3432 + s * (1f / 308880)));
      }
      for (int i = 0; i < y.length; i++) {
        float s = g[i] * g[i];
        g[i] *= 0.5f + s * (5f / 312 + s * (1f / 11440 + s * (1f / 17297280)));
      }
      for (int i = 0; i < y.length; i++) {
        float p = g[i];
        float q = slope[i];
        float tanh = 2 * p * q / (p * p + q * q);
        g[i] = tanh;
        slope[i] = 1 - tanh * tanh;
      }
    }
  },

  /** g = y exp(-y^2 / 2), to 2e-6. */
  GAUSS(1) {
    @Override
    void apply(float[] y, float[] g, float[] slope) {
      clamp(y, g, 8);
      // exp(y^2 / 16) by its series, whose inverse is then raised to the eighth power.
      for (int i = 0; i < y.length; i++) {
        float v = g[i] * g[i] * (1f / 16);
        slope[i] =
            1
                + v
                    * (1
                        + v
                            * (0.5f
                                + v * (1f / 6 + v * (1f / 24 + v * (1f / 120 + v * (1f / 640))))));
      }
      for (int i = 0; i < y.length; i++) {
        float x = g[i];
        float squared = 1 / (slope[i] * slope[i]);
        float fourth = squared * squared;
        float bell = fourth * fourth;
        g[i] = x * bell;
        slope[i] = (1 - x * x) * bell;
      }
    }
  },

  /** g = y^3. */
  CUBIC(0) {
    @Override
    void apply(float[] y, float[] g, float[] slope) {
      for (int i = 0; i < y.length; i++) {
        float square = y[i] * y[i];
        g[i] = square * y[i];
        slope[i] = 3 * square;
      }
    }
  },

  /** g = y, which gives covariances. */
  LINEAR(1) {
    @Override
    void apply(float[] y, float[] g, float[] slope) {
      System.arraycopy(y, 0, g, 0, y.length);
      Arrays.fill(slope, 1);
    }
  };

  final double slopeAtZero;

  Nonlinearity(double slopeAtZero) {
    this.slopeAtZero = slopeAtZero;
  }

  /** Fills g with g(y), and slope with g'(y). */
  abstract void apply(float[] y, float[] g, float[] slope);

  /** It leaves g'(y) in the spare array. */
  @Override
  public void values(int source, float[] y, float[] g, float[] spare) {
    apply(y, g, spare);
  }

  @Override
  public void slopes(int source, float[] y, float[] slopes, float[] spare) {
    apply(y, spare, slopes);
  }

  /** Without branches, and exact within the limit. */
  private static void clamp(float[] y, float[] clamped, float limit) {
    for (int i = 0; i < y.length; i++) {
      float above = y[i] - limit;
      float below = y[i] + limit;
      clamped[i] = y[i] - 0.5f * ((above + Math.abs(above)) + (below - Math.abs(below)));
    }
  }
}
