package org.erpsep.data;

import java.util.Collections;
import java.util.Map;

/** A marker in a recording. */
public final class Event {
  /** The type as text, also where the dataset holds a number. */
  public final String type;

  /** In samples from 0, with the trials end to end. It may be fractional, or NaN if missing. */
  public final double position;

  /** The event's other fields, each a Double or a String. */
  public final Map<String, Object> fields;

  public Event(String type, double position, Map<String, Object> fields) {
    this.type = type;
    this.position = position;
    this.fields = fields;
  }

  public Event(String type, double position) {
    this(type, position, Collections.emptyMap());
  }

  /** Whether the samples before and after it do not belong together. */
  public boolean isBoundary() {
    String name = type.trim();
    return name.equalsIgnoreCase("boundary") || name.equals("-99");
  }
}
