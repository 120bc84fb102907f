package org.erpsep.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erpsep.linalg.Randoms;
import org.erpsep.method.Common;
import org.erpsep.option.Option;
import org.erpsep.option.Options;

/** A kind of simulated dataset, and its options. */
public abstract class Scenario {

  public final String name;
  public final String description;
  public final List<Option<?>> options;

  Scenario(String name, String description, Option<?>... own) {
    this.name = name;
    this.description = description;
    this.options =
        Stream.concat(Arrays.stream(own), Stream.of(Common.SEED)).collect(Collectors.toList());
  }

  /** Whether it adds its sources to background EEG. */
  public boolean usesBackground() {
    return true;
  }

  public final Simulation make(Map<String, ?> values, Background background) {
    Options checked = Options.parse(name, options, values);
    return make(checked, background, Randoms.seeded(checked.get(Common.SEED)));
  }

  abstract Simulation make(Options values, Background background, Random random);

  static Option<Integer> trials(int fallback) {
    return Option.integer("trials", "Trials", 2, 20_000).orElse(fallback);
  }

  /** Half a period of a sine from 0 to the width, and 0 elsewhere. */
  static double halfSine(double x, double width) {
    return x > 0 && x < width ? StrictMath.sin(Math.PI * x / width) : 0;
  }

  static double gaussian(double x, double centre, double deviation) {
    return StrictMath.exp(-0.5 * StrictMath.pow((x - centre) / deviation, 2));
  }
}
