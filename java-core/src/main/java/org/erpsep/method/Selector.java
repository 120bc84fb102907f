package org.erpsep.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.Event;
import org.erpsep.data.InputException;
import org.erpsep.data.Recording;
import org.erpsep.data.Text;
import org.erpsep.data.TimeAxis;
import org.erpsep.method.Selection.Stretch;

/** Finds the trials that {@code events}, {@code trials} and {@code window} choose. */
public final class Selector {
  /** Trials cut from continuous data end here by default, as in Lee 2016. */
  private static final double DEFAULT_END_MS = 1000;

  /** They start this long before the event, as far as boundaries allow. */
  private static final double BASELINE_MS = 200;

  /** MNE's export puts the locking event one sample late. */
  private static final double NEAR_ZERO = 1.5;

  private final Recording recording;
  private final Options options;
  private final Findings findings;
  private final int[] cuts;

  public Selector(Recording recording, Options options, Findings findings) {
    this.recording = recording;
    this.options = options;
    this.findings = findings;
    this.cuts = recording.cuts();
  }

  /** The trials of a run, or for a general method without events the runs between boundaries. */
  public Selection select(Scope scope) {
    Optional<double[]> window = options.find(Common.WINDOW);
    Selection selection;
    if (!recording.isEpoched() && scope.kind == Method.Kind.DENOISER) {
      throw InputException.data(
          "%s needs epochs, but the dataset is continuous or a single trial. Cut it into epochs"
              + " first.",
          scope.who);
    } else if (!recording.isEpoched() && options.isGiven(Common.EVENTS)) {
      selection =
          aroundEvents(
              window.orElse(
                  new double[] {
                    Math.min(0, Arrays.stream(scope.reach).min().orElse(0)),
                    Arrays.stream(scope.reach).max().orElse(DEFAULT_END_MS)
                  }));
    } else if (scope.kind == Method.Kind.GENERAL) {
      selection = split(epochs(window.orElse(from(recording.axis.firstMs))));
    } else if (recording.isEpoched() || scope.leastTrials == 1) {
      boolean whole =
          scope.kind == Method.Kind.DENOISER
              || recording.axis.lastUpTo(0) >= recording.epochLength - 1;
      selection =
          unbroken(
              epochs(
                  window.orElse(
                      from(whole ? recording.axis.firstMs : Math.max(0, recording.axis.firstMs)))));
    } else {
      throw needsTrials(scope.who);
    }
    if (selection.stretches.size() < scope.leastTrials) {
      throw InputException.data(
          "%s needs at least %s, but has %d. Choose more events or trials.",
          scope.who, Text.count(scope.leastTrials, "trial"), selection.stretches.size());
    }
    return selection;
  }

  private InputException needsTrials(String who) {
    Set<String> types = types(recording.eventsByEpoch());
    return InputException.data(
        "%s needs trials, but the dataset is continuous or a single trial. %s",
        who,
        types.isEmpty()
            ? "It has no events either, so cut it into epochs first."
            : "Cut it into epochs, or name the events to cut around with option events: "
                + Text.list(types)
                + ".");
  }

  private double[] from(double startMs) {
    return new double[] {startMs, recording.axis.ms(recording.epochLength - 1)};
  }

  private static Set<String> types(List<List<Event>> events) {
    return events.stream()
        .flatMap(List::stream)
        .map(event -> event.type)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The events at time zero of each epoch; where no epoch has one, those nearest to it. */
  public static List<List<Event>> lockingEvents(Recording recording) {
    List<List<Event>> nearest = recording.eventsByEpoch();
    double[] distances = new double[nearest.size()];
    for (int epoch = 0; epoch < distances.length; epoch++) {
      double zero = (double) epoch * recording.epochLength + recording.axis.index(0);
      ToDoubleFunction<Event> distance = event -> Math.abs(event.position - zero);
      double least =
          nearest.get(epoch).stream().mapToDouble(distance).min().orElse(Double.MAX_VALUE);
      nearest.get(epoch).removeIf(event -> distance.applyAsDouble(event) > least + 0.99);
      nearest.get(epoch).sort(Comparator.comparingDouble(distance));
      distances[epoch] = least;
    }
    if (Arrays.stream(distances).anyMatch(distance -> distance <= NEAR_ZERO)) {
      IntStream.range(0, distances.length)
          .filter(epoch -> distances[epoch] > NEAR_ZERO)
          .forEach(epoch -> nearest.get(epoch).clear());
    }
    return nearest;
  }

  private Selection epochs(double[] window) {
    int length = recording.epochLength;
    int[] part =
        options.isGiven(Common.WINDOW)
            ? recording.axis.locate("window", window, length)
            : new int[] {
              recording.axis.firstFrom(window[0]), length - recording.axis.firstFrom(window[0])
            };
    List<List<Event>> locking = lockingEvents(recording);
    Optional<Set<String>> wanted =
        options.find(Common.EVENTS).map(names -> names.eventTypes(types(locking)));
    List<Stretch> trials = new ArrayList<>();
    for (int epoch : numbered(recording.epochs)) {
      Optional<Event> event =
          locking.get(epoch).stream()
              .filter(e -> wanted.map(types -> types.contains(e.type)).orElse(true))
              .findFirst();
      if (event.isPresent() || !wanted.isPresent()) {
        trials.add(new Stretch(epoch, epoch * length, length, event.orElse(null)));
      }
    }
    settleWindow(window);
    BitSet omitted = new BitSet();
    omitted.set(0, recording.samples.length);
    Arrays.stream(numbered(recording.epochs))
        .forEach(epoch -> omitted.clear(epoch * length, (epoch + 1) * length));
    return new Selection(recording, trials, recording.axis, true, part[0], part[1], omitted);
  }

  private void settleWindow(double[] window) {
    if (options.declares(Common.WINDOW)) {
      findings.settle(Common.WINDOW, window);
    }
  }

  private int[] numbered(int count) {
    int[] numbers =
        options.find(Common.TRIALS).orElseGet(() -> IntStream.rangeClosed(1, count).toArray());
    int last = Arrays.stream(numbers).max().orElse(0);
    if (last > count) {
      throw InputException.option("There is no trial %d. Trials count from 1 to %d.", last, count);
    }
    return Arrays.stream(numbers).map(number -> number - 1).sorted().distinct().toArray();
  }

  /** Cuts trials as pop_epoch does: time zero is the sample that the latency falls in. */
  private Selection aroundEvents(double[] window) {
    List<List<Event>> all = recording.eventsByEpoch();
    Set<String> wanted = options.get(Common.EVENTS).eventTypes(types(all));
    TreeMap<Integer, Event> onsets = new TreeMap<>();
    all.get(0).stream()
        .filter(event -> wanted.contains(event.type))
        .forEach(event -> onsets.putIfAbsent((int) Math.floor(event.position + 1e-6), event));
    int total = recording.samples.length;
    TimeAxis relative = new TimeAxis(recording.axis.rate, 0);
    int[] part =
        relative
            .from(-total)
            .locate("window", window, (int) Math.min(Integer.MAX_VALUE, 2L * total));
    int offset = part[0] - total;
    int lead = Math.max(0, offset - relative.firstFrom(-BASELINE_MS));
    List<Map.Entry<Integer, Event>> events = new ArrayList<>(onsets.entrySet());
    List<Stretch> kept = new ArrayList<>();
    int[] chosen = numbered(events.size());
    for (int number : chosen) {
      int start = events.get(number).getKey() + offset;
      if (start >= 0 && part[1] <= nextCut(start) - start) {
        kept.add(new Stretch(number, start, part[1], events.get(number).getValue()));
        lead = Math.min(lead, start - previousCut(start));
      }
    }
    reportDropped(chosen.length, kept.size());
    int baseline = lead;
    kept.replaceAll(s -> new Stretch(s.number, s.start - baseline, s.length + baseline, s.event));
    settleWindow(window);
    // The events that option trials leaves out are not background either.
    BitSet omitted = new BitSet();
    IntStream.range(0, events.size())
        .filter(number -> Arrays.binarySearch(chosen, number) < 0)
        .map(number -> events.get(number).getKey() + offset)
        .forEach(
            start ->
                omitted.set(
                    Math.max(0, Math.min(total, start)),
                    Math.max(0, Math.min(total, start + part[1]))));
    return new Selection(
        recording, kept, relative.from(offset - baseline), true, baseline, part[1], omitted);
  }

  /** Without the epochs whose window holds a boundary. */
  private Selection unbroken(Selection epochs) {
    List<Stretch> kept = new ArrayList<>(epochs.stretches);
    kept.removeIf(epoch -> runs(epochs, epoch).size() > 1);
    reportDropped(epochs.stretches.size(), kept.size());
    return epochs.with(kept, true);
  }

  /** With every window cut at the boundaries that it holds. */
  private Selection split(Selection epochs) {
    List<Stretch> runs =
        epochs.stretches.stream()
            .flatMap(epoch -> runs(epochs, epoch).stream())
            .collect(Collectors.toList());
    return recording.isEpoched() && runs.size() == epochs.stretches.size()
        ? epochs
        : epochs.with(runs, false);
  }

  private List<Stretch> runs(Selection epochs, Stretch epoch) {
    List<Stretch> runs = new ArrayList<>();
    int end = epoch.start + epochs.first + epochs.count;
    for (int start = epoch.start + epochs.first; start < end; start = nextCut(start)) {
      runs.add(
          new Stretch(epoch.number, start, Math.min(end, nextCut(start)) - start, epoch.event));
    }
    return runs;
  }

  private void reportDropped(int chosen, int kept) {
    if (kept == 0 && chosen > 0) {
      throw InputException.data(
          "The window of every trial crosses a boundary event or an end of the recording. Choose a"
              + " shorter window.");
    } else if (kept < chosen) {
      findings.warn(
          "%d of %d trials were left out, because they cross a boundary event or an end of the"
              + " recording.",
          chosen - kept, chosen);
    }
  }

  private int cutsUpTo(int sample) {
    int found = Arrays.binarySearch(cuts, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int nextCut(int sample) {
    int passed = cutsUpTo(sample);
    return passed < cuts.length ? cuts[passed] : recording.samples.length;
  }

  private int previousCut(int sample) {
    int passed = cutsUpTo(sample);
    return passed > 0 ? cuts[passed - 1] : 0;
  }
}
