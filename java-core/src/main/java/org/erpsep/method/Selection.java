package org.erpsep.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erpsep.data.Event;
import org.erpsep.data.Recording;
import org.erpsep.data.TimeAxis;
import org.erpsep.data.Trials;
import org.jspecify.annotations.Nullable;

/** Where the chosen trials lie in a recording, and the window within them. */
public final class Selection {
  /** A stretch of samples: a trial, or a run between boundaries. */
  public static final class Stretch {
    /** The epoch, or in continuous data the event among the chosen ones, counted from 0. */
    public final int number;

    public final int start;
    public final int length;

    /** The event that it is locked to. */
    public final @Nullable Event event;

    Stretch(int number, int start, int length, @Nullable Event event) {
      this.number = number;
      this.start = start;
      this.length = length;
      this.event = event;
    }

    public String type() {
      return event == null ? "" : event.type;
    }
  }

  public final Recording recording;

  /** Whole trials, baseline included, or else the runs to fit. */
  public final List<Stretch> stretches;

  public final TimeAxis axis;

  /** Whether the stretches are trials of one length, each locked to an event. */
  public final boolean locked;

  /** Where the window starts in each trial. */
  public final int first;

  /** The samples in the window. */
  public final int count;

  /** Samples that no method may learn from: trials that are left out or held out. */
  final BitSet omitted;

  Selection(
      Recording recording,
      List<Stretch> stretches,
      TimeAxis axis,
      boolean locked,
      int first,
      int count,
      BitSet omitted) {
    this.omitted = omitted;
    this.recording = recording;
    this.stretches = stretches;
    this.axis = axis;
    this.locked = locked;
    this.first = first;
    this.count = count;
  }

  /** All the samples of a recording, as one stretch. */
  public static Selection everything(Recording recording) {
    int length = recording.samples.length;
    return new Selection(
        recording,
        Collections.singletonList(new Stretch(0, 0, length, null)),
        recording.axis,
        false,
        0,
        length,
        new BitSet());
  }

  /** The stretches, whole. */
  public Trials whole(int[] channels) {
    return recording.view(
        channels,
        stretches.stream().mapToInt(s -> s.start).toArray(),
        stretches.stream().mapToInt(s -> s.length).toArray(),
        axis);
  }

  /** The part of each that is fitted. */
  public Trials windowed(int[] channels) {
    return locked ? whole(channels).crop(first, count) : whole(channels);
  }

  /** The times of the window's first and last sample. */
  public double[] windowMs() {
    return new double[] {axis.ms(first), axis.ms(first + count - 1)};
  }

  /** Whether the fitted samples are all the samples, each once. */
  public boolean isEverything() {
    int next = 0;
    for (Stretch stretch : stretches) {
      if (stretch.start != next || (locked && stretch.length != count)) {
        return false;
      }
      next += stretch.length;
    }
    return next == recording.samples.length;
  }

  /** Some of the trials, in ascending order. The samples of the others are omitted. */
  public Selection subset(int[] chosen) {
    BitSet hidden = (BitSet) omitted.clone();
    IntStream.range(0, stretches.size())
        .filter(k -> Arrays.binarySearch(chosen, k) < 0)
        .mapToObj(stretches::get)
        .forEach(trial -> hidden.set(trial.start, trial.start + trial.length));
    return new Selection(
        recording,
        Arrays.stream(chosen).mapToObj(stretches::get).collect(Collectors.toList()),
        axis,
        locked,
        first,
        count,
        hidden);
  }

  /** The same trials of a recording of the same shape. */
  public Selection in(Recording other) {
    return new Selection(other, stretches, axis, locked, first, count, omitted);
  }

  Selection with(List<Stretch> others, boolean stillLocked) {
    return new Selection(recording, others, axis, stillLocked, first, count, omitted);
  }
}
