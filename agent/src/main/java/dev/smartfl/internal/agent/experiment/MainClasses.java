package dev.smartfl.internal.agent.experiment;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The main classes as a rerun loaded them, and the changeable forms that experiments put in their
 * place.
 */
public final class MainClasses {
  /** By name and bytes: a mock library may load a class again, or redefine it, in another form. */
  private final Map<String, Map<ByteBuffer, byte[]>> forms = new HashMap<>();

  /** Notes a class that is being defined. Returns its changeable form, or null if it has none. */
  public synchronized byte[] loading(String name, byte[] bytes) {
    return forms
        .computeIfAbsent(name, unused -> new LinkedHashMap<>())
        .putIfAbsent(ByteBuffer.wrap(bytes), null);
  }

  /** Takes effect when the class is next transformed. The change may give null, for none. */
  @SuppressWarnings("ByteBufferBackingArray") // Each wraps a whole array.
  synchronized void change(String name, UnaryOperator<byte[]> change) {
    forms
        .getOrDefault(name, new HashMap<>())
        .replaceAll((original, old) -> change.apply(original.array()));
  }
}
