package org.erpsep.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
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

  Selection(
      Recording recording,
      List<Stretch> stretches,
      TimeAxis axis,
      boolean locked,
      int first,
      int count) {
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
        length);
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

  public Selection subset(int[] chosen) {
    return with(
        Arrays.stream(chosen).mapToObj(stretches::get).collect(Collectors.toList()), locked);
  }

  Selection with(List<Stretch> others, boolean stillLocked) {
    return new Selection(recording, others, axis, stillLocked, first, count);
  }
}
