package org.erpsep.linalg;

import java.util.Random;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomAdaptor;

/** Seeded random numbers that are the same on every JVM, and unrelated for neighbouring seeds. */
public final class Randoms {
  private Randoms() {}

  public static Random seeded(long seed) {
    return new RandomAdaptor(new MersenneTwister(seed));
  }

  public static double[] gaussian(int length, Random random) {
    return Vectors.of(length, i -> random.nextGaussian());
  }

  public static double[][] gaussian(int rows, int columns, Random random) {
    return Matrices.ofRows(rows, i -> gaussian(columns, random));
  }

  public static double uniform(double from, double to, Random random) {
    return from + (to - from) * random.nextDouble();
  }

  /** An orthogonal matrix, all being equally likely. */
  public static double[][] rotation(int n, Random random) {
    return Matrices.orthonormal(gaussian(n, n, random));
  }

  /** 0 to count - 1 in random order. */
  public static int[] permutation(int count, Random random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
