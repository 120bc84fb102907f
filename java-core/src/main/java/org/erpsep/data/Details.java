package org.erpsep.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Named values in order, which become a MATLAB struct. A value is a Double, a double[] (a row), a
 * double[][] (its rows), a String, a list of values (a cell array) or another Details.
 */
public final class Details {
  private final Map<String, Object> values = new LinkedHashMap<>();

  public Details put(String name, double value) {
    return put(name, (Object) value);
  }

  public Details put(String name, Object value) {
    values.put(name, value);
    return this;
  }

  public Details putAll(Details others) {
    values.putAll(others.values);
    return this;
  }

  public Map<String, Object> asMap() {
    return Collections.unmodifiableMap(values);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public Object get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  public double number(String name) {
    return (Double) get(name);
  }

  public double[] numbers(String name) {
    return (double[]) get(name);
  }

  public double[][] matrix(String name) {
    return (double[][]) get(name);
  }

  public Details part(String name) {
    return (Details) get(name);
  }
}
