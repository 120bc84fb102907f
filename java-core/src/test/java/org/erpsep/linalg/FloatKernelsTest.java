package org.erpsep.linalg;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.erpsep.testing.Checks;

/** The products in single precision, on both sides of the size at which their loops change. */
class FloatKernelsTest {
  @Property(seed = "3", tries = 40)
  void aProductIsThatOfDoubles(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2 * FloatKernels.MANY_ROWS) int inner,
      @ForAll @IntRange(min = 1, max = FloatKernels.STRIP) int columns) {
    Random random = Randoms.seeded(seed);
    double[][] w = Randoms.gaussian(5, inner, random);
    double[][] x = Randoms.gaussian(inner, columns, random);
    float[][] found = FloatKernels.product(FloatKernels.narrowed(w), FloatKernels.narrowed(x));
    Checks.assertClose(
        Matrices.of(5, columns, (i, j) -> found[i][j]), Matrices.multiply(w, x), 1e-4);
  }

  @Property(seed = "4", tries = 40)
  void bothCrossProductsAreThatOfDoubles(
      @ForAll long seed,
      @ForAll @IntRange(min = 4, max = 35) int rows,
      @ForAll @IntRange(min = 1, max = 70) int width) {
    Random random = Randoms.seeded(seed);
    double[][] u = Randoms.gaussian(rows - 1, 6 * width, random);
    double[][] v = Randoms.gaussian(rows, 6 * width, random);
    double[][] narrow = new double[rows - 1][rows];
    double[][] wide = new double[rows - 1][rows];
    FloatKernels.addCross(
        inStrips(u, width), inStrips(v, width), 6, new float[FloatKernels.PARTIALS][width], narrow);
    new WideCross(rows, width).add(inStrips(u, width), inStrips(v, width), 6, wide);
    Checks.assertClose(narrow, Matrices.multiplyTransposed(u, v), 1e-4);
    Checks.assertClose(wide, Matrices.multiplyTransposed(u, v), 1e-4);
  }

  /** [row][strip][sample]. */
  private static float[][][] inStrips(double[][] rows, int width) {
    return Stream.of(rows)
        .map(
            row ->
                FloatKernels.narrowed(
                    Matrices.of(row.length / width, width, (k, t) -> row[k * width + t])))
        .toArray(float[][][]::new);
  }
}
