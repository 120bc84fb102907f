package org.erpsep.measure;

import java.util.Arrays;
import java.util.List;
import org.erpsep.data.Dataset;
import org.erpsep.data.InputException;
import org.erpsep.data.Warnings;
import org.erpsep.linalg.Matrices;
import org.erpsep.model.Baseline;
import org.erpsep.option.Names;
import org.erpsep.option.Option;
import org.erpsep.option.Options;
import org.erpsep.trials.Cutter;
import org.erpsep.trials.Selection;
import org.erpsep.trials.TrialNeeds;
import org.erpsep.trials.TrialOptions;

/** The options of a measurement, and the times that follow from them. */
public final class MeasureOptions {
  private static final Option<int[]> COMPONENT =
      Option.integers("component", "Component to measure; with channel, those to project to it", 1);
  public static final Option<Boolean> CROSS_FIT =
      Option.flag("crossfit", "Measure each trial through a filter fitted without it", true);
  public static final Option<Names> CHANNEL =
      Option.names("channel", "Channel to measure, or several for their mean");
  public static final Option<double[]> WINDOW =
      Option.range("window", "Where to measure").unit("ms").otherwise("none; it is needed");
  static final Option<Double> LOW_PASS =
      Option.number("lowpass", "Zero-phase low-pass before measuring", 0, 1e6).unit("Hz");
  static final Option<String> POLARITY =
      Option.choice("polarity", "Sign of the peak", "positive", "negative");

  public static final List<Option<?>> ALL =
      Option.join(
          Arrays.asList(COMPONENT, CHANNEL, WINDOW, LOW_PASS, POLARITY, Baseline.OPTION, CROSS_FIT),
          TrialOptions.ROW_CHOICE);

  private MeasureOptions() {}

  /** The components to measure, counted from 0; none if it is a channel. */
  public static int[] components(Options options) {
    int[] components =
        Arrays.stream(options.find(COMPONENT).orElse(new int[0]))
            .map(number -> number - 1)
            .distinct()
            .toArray();
    if (components.length == 0 && !options.isGiven(CHANNEL)) {
      throw InputException.option(
          "Give either a component or a channel to measure, or both for its projection.");
    } else if (components.length > 1 && !options.isGiven(CHANNEL)) {
      throw InputException.option(
          "Several components can only be measured where they add up. Name a channel to project"
              + " them to.");
    }
    return components;
  }

  /** The trials to measure. */
  public static Selection select(Dataset dataset, Options options, Warnings warnings) {
    double[] times =
        Matrices.flatten(
            new double[][] {options.get(WINDOW), Baseline.range(options, options.get(WINDOW))});
    return new Cutter(dataset, options, warnings).select(TrialNeeds.measured("measure", times));
  }
}
