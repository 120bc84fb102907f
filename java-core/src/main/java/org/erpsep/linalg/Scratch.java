package org.erpsep.linalg;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One lazily made buffer for each worker slot. */
public final class Scratch<T> {
  private final Map<Integer, T> buffers = new ConcurrentHashMap<>();
  private final Supplier<T> factory;

  public Scratch(Supplier<T> factory) {
    this.factory = factory;
  }

  public T get(int slot) {
    return buffers.computeIfAbsent(slot, unused -> factory.get());
  }
}
