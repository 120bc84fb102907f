package org.erpsep.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.erpsep.linalg.Randoms;

class TextTest {
  @Property(seed = "20", tries = 300)
  void roundingIsThatOfTheDecimalDigits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int digits) {
    Random random = Randoms.seeded(seed);
    for (int i = 0; i < 200; i++) {
      double value =
          (i % 2 == 0 ? random.nextGaussian() : random.nextInt(2001) / 1000.0 - 1)
              * Math.pow(10, random.nextInt(20) - 6);
      assertThat(Text.rounded(value, digits))
          .isEqualTo(
              Text.exact(
                  java.math.BigDecimal.valueOf(value)
                      .round(new java.math.MathContext(digits))
                      .doubleValue()));
    }
  }
}
