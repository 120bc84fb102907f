package org.erpsep.method;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.erpsep.data.Text;
import org.erpsep.linalg.Vectors;

/** An option's value as it arrives from the shell, a dialog, MATLAB or Java: numbers or words. */
public final class Given {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int LONGEST_RANGE = 1_000_000;

  private final double[] numbers;
  private final List<String> words;

  private Given(double[] numbers, List<String> words) {
    this.numbers = numbers;
    this.words = words;
  }

  /** From a number, switch or text, or from arrays or lists of them, which are read row by row. */
  public static Given of(Object value) {
    if (value instanceof Given) {
      return (Given) value;
    } else if (value instanceof double[]) {
      return numeric(((double[]) value).clone());
    } else if (value instanceof float[]) {
      return numeric(Vectors.of(((float[]) value).length, i -> ((float[]) value)[i]));
    } else if (value instanceof int[]) {
      return numeric(Arrays.stream((int[]) value).asDoubleStream().toArray());
    } else if (value instanceof Number) {
      return numeric(((Number) value).doubleValue());
    } else if (value instanceof Boolean) {
      return numeric((Boolean) value ? 1 : 0);
    } else if (value instanceof Object[]) {
      return of(Arrays.asList((Object[]) value));
    } else if (value instanceof Collection) {
      List<Given> parts =
          ((Collection<?>) value).stream().map(Given::of).collect(Collectors.toList());
      return parts.stream().allMatch(Given::isNumeric)
          ? numeric(parts.stream().flatMapToDouble(part -> Arrays.stream(part.numbers)).toArray())
          : textual(parts.stream().flatMap(part -> part.words().stream()));
    }
    return textual(Stream.of(value.toString()));
  }

  /** From typed text, in which commas separate values and {@code \,} is a comma. */
  public static Given typed(String text) {
    return textual(
        Arrays.stream(text.split("(?<!\\\\),", -1)).map(word -> word.replace("\\,", ",").trim()));
  }

  private static Given numeric(double... numbers) {
    return new Given(numbers, Collections.emptyList());
  }

  private static Given textual(Stream<String> words) {
    return new Given(
        new double[0], words.filter(word -> !word.trim().isEmpty()).collect(Collectors.toList()));
  }

  public boolean isEmpty() {
    return numbers.length == 0 && words.isEmpty();
  }

  public boolean isNumeric() {
    return words.isEmpty();
  }

  public List<String> words() {
    return isNumeric()
        ? Arrays.stream(numbers).mapToObj(Text::exact).collect(Collectors.toList())
        : words;
  }

  /**
   * The numbers, with ranges such as 1:5 and 0:0.1:0.5 spelt out; none if anything else is there.
   */
  public double[] numbers() {
    if (isNumeric()) {
      return numbers;
    }
    String text = String.join(" ", words).replace('\u2212', '-').replaceAll("\\s*:\\s*", ":");
    DoubleStream.Builder all = DoubleStream.builder();
    for (String item : text.replaceAll("[\\[\\],;\\u00a0]", " ").trim().split("\\s+", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length > 3
          || !Arrays.stream(parts).allMatch(part -> NUMBER.matcher(part).matches())) {
        return new double[0];
      }
      double first = Double.parseDouble(parts[0]);
      double step = parts.length == 3 ? Double.parseDouble(parts[1]) : 1;
      double steps =
          Math.floor((Double.parseDouble(parts[parts.length - 1]) - first) / step + 1e-9);
      if (!(steps >= 0 && steps < LONGEST_RANGE && Double.isFinite(step))) {
        return new double[0];
      }
      for (int i = 0; i <= steps; i++) {
        // Decimal arithmetic, so that 0:0.1:0.3 holds 0.3.
        all.add(
            BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(i))
                .add(BigDecimal.valueOf(first))
                .doubleValue());
      }
    }
    return all.build().toArray();
  }

  @Override
  public String toString() {
    return Text.list(words());
  }
}
