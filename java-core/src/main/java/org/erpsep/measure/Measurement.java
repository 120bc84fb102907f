package org.erpsep.measure;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erpsep.data.InputException;
import org.erpsep.data.Products;
import org.erpsep.data.Recording;
import org.erpsep.data.TimeAxis;
import org.erpsep.linalg.Matrices;
import org.erpsep.linalg.Vectors;
import org.erpsep.linalg.Workers;
import org.erpsep.method.Common;
import org.erpsep.method.Findings;
import org.erpsep.method.Method;
import org.erpsep.method.Names;
import org.erpsep.method.Option;
import org.erpsep.method.Options;
import org.erpsep.method.Scope;
import org.erpsep.method.Selection;
import org.erpsep.method.Selector;
import org.erpsep.signal.Butterworth;

/** The single-trial measures of one channel or component. */
public final class Measurement {
  public static final Option<Integer> COMPONENT =
      Option.integer("component", "Component to measure", 1, 100_000);
  private static final Option<Names> CHANNEL = Option.names("channel", "Or the channel to measure");
  private static final Option<double[]> WINDOW =
      Option.range("window", "Where to measure").unit("ms").otherwise("none; it is needed");
  private static final Option<Double> LOW_PASS =
      Option.number("lowpass", "Zero-phase low-pass before measuring", 0, 1e6).unit("Hz");
  private static final Option<String> POLARITY =
      Option.choice("polarity", "Sign of the peak", "positive", "negative");
  private static final Option<double[]> BASELINE =
      Option.rangeOrOff("baseline", "Range whose mean is subtracted, or off")
          .unit("ms")
          .otherwise("the 200 ms before the event");

  public static final List<Option<?>> OPTIONS =
      Collections.unmodifiableList(
          Arrays.asList(
              COMPONENT,
              CHANNEL,
              WINDOW,
              LOW_PASS,
              POLARITY,
              BASELINE,
              Common.EVENTS,
              Common.TRIALS));

  /** The columns that are measured; "trial" and "event" come before them. */
  public static final List<String> MEASURES =
      Collections.unmodifiableList(
          Arrays.asList(
              "mean_uv", "peak_uv", "peak_ms", "area50_ms", "woody_ms", "woody_uv", "edge"));

  /** Starts the names of the event fields that the plugin stores the measures in. */
  public static final String FIELD_PREFIX = "erpsep_";

  private static final double DEFAULT_BASELINE_MS = 200;

  public final Table table = new Table();
  public final Findings findings = new Findings();
  public final Selection selection;

  /**
   * Measures every chosen trial.
   *
   * @param filters gives, for a component counted from 1, its weights over all channels
   */
  public Measurement(Recording recording, IntFunction<double[]> filters, Options options) {
    if (options.isGiven(COMPONENT) == options.isGiven(CHANNEL)) {
      throw InputException.option("Give either a component or a channel to measure.");
    }
    double[] window = options.get(WINDOW);
    double[] reach =
        Matrices.flatten(new double[][] {window, options.find(BASELINE).orElse(new double[0])});
    selection =
        new Selector(recording, options, findings)
            .select(
                new Scope(
                        "measure",
                        Method.Kind.ERP,
                        recording.isContinuous() && !options.isGiven(Common.EVENTS) ? 2 : 1)
                    .reaching(reach));
    double[] signal =
        options
            .find(CHANNEL)
            .map(names -> recording.channel(names.channel(CHANNEL.name, recording)))
            .orElseGet(() -> activation(recording, filters.apply(options.get(COMPONENT))));
    options.find(LOW_PASS).filter(hz -> hz > 0).ifPresent(hz -> lowPass(recording, signal, hz));
    double[][] trials =
        selection.stretches.stream()
            .map(trial -> Arrays.copyOfRange(signal, trial.start, trial.start + trial.length))
            .toArray(double[][]::new);
    subtractBaseline(trials, options);
    measure(
        trials,
        selection.axis.locate("window", window, trials[0].length),
        options.get(POLARITY).equals("positive") ? 1 : -1);
  }

  private static double[] activation(Recording recording, double[] filter) {
    int[] used =
        IntStream.range(0, filter.length).filter(channel -> filter[channel] != 0).toArray();
    return Products.joined(
        new double[][] {Vectors.pick(filter, used)}, recording.all(used), Workers.serial())[0];
  }

  /** Never across the end of an epoch, a boundary or a missing sample. */
  private static void lowPass(Recording recording, double[] signal, double hz) {
    int[] cuts = recording.cuts();
    for (int start = 0, end = 1; start < signal.length; end++) {
      if (end % recording.epochLength == 0
          || Arrays.binarySearch(cuts, end) >= 0
          || Double.isFinite(signal[end]) != Double.isFinite(signal[start])) {
        System.arraycopy(
            Butterworth.lowPass(Arrays.copyOfRange(signal, start, end), hz, recording.axis.rate),
            0,
            signal,
            start,
            end - start);
        start = end;
      }
    }
  }

  private void subtractBaseline(double[][] trials, Options options) {
    TimeAxis axis = selection.axis;
    int first = Math.max(0, axis.firstFrom(-DEFAULT_BASELINE_MS));
    int[] part =
        options
            .find(BASELINE)
            .map(
                range ->
                    range.length == 0
                        ? new int[2]
                        : axis.locate("baseline", range, trials[0].length))
            .orElse(new int[] {first, Math.min(trials[0].length, axis.firstFrom(0)) - first});
    if (part[1] > 0) {
      Arrays.setAll(
          trials,
          k -> {
            double level = Vectors.mean(Arrays.copyOfRange(trials[k], part[0], part[0] + part[1]));
            return Arrays.stream(trials[k]).map(x -> x - level).toArray();
          });
    } else if (!options.isGiven(BASELINE)) {
      findings.warn("The trials have no samples before the event, so no baseline was subtracted.");
    }
  }

  private void measure(double[][] trials, int[] part, int sign) {
    int[] finite =
        IntStream.range(0, trials.length)
            .filter(k -> Arrays.stream(trials[k]).allMatch(Double::isFinite))
            .toArray();
    if (finite.length < trials.length) {
      findings.warn(
          "%d of %d trials hold NaN or Inf, so their measures are missing.",
          trials.length - finite.length, trials.length);
    }
    double[][] upright = Matrices.scaled(Matrices.pick(trials, finite), sign);
    Peaks peaks = new Peaks(upright, part[0], part[1]);
    double[][] woody = finite.length == 0 ? upright : peaks.woody();
    TimeAxis axis = selection.axis;
    EventColumns events = new EventColumns(selection);
    for (int trial = 0; trial < trials.length; trial++) {
      int k = Arrays.binarySearch(finite, trial);
      double[] values =
          k < 0
              ? Vectors.of(MEASURES.size(), i -> Double.NaN)
              : new double[] {
                sign * peaks.mean(k),
                sign * upright[k][peaks.peak(k)],
                axis.ms(peaks.peak(k)),
                axis.ms(peaks.halfArea(k)),
                axis.ms(woody[k][0]),
                sign * woody[k][1],
                peaks.isOnEdge(peaks.peak(k)) ? 1 : 0
              };
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("trial", selection.stretches.get(trial).number + 1.0);
      row.put("event", selection.stretches.get(trial).type());
      IntStream.range(0, values.length).forEach(i -> row.put(MEASURES.get(i), values[i]));
      row.putAll(events.of(trial));
      table.add(row);
    }
  }
}
