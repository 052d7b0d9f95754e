package dev.smartfl.internal.agent.probe.trace;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Numbers objects by identity without keeping them alive. Identity hashes alone would collide. Not
 * thread-safe.
 */
final class ObjectIds {
  private Entry[] table = new Entry[1 << 12];
  private int size;
  private long lastId;

  /** Returns an object's number, which is 0 for null. */
  long of(@Nullable Object object) {
    if (object == null) {
      return 0;
    }
    if (size * 2 > table.length) {
      rebuild();
    }
    int hash = System.identityHashCode(object);
    int mask = table.length - 1;
    int slot = hash & mask;
    for (Entry entry; (entry = table[slot]) != null; slot = (slot + 1) & mask) {
      if (entry.hash == hash && entry.get() == object) {
        return entry.id;
      }
    }
    table[slot] = new Entry(object, hash, ++lastId);
    size++;
    return lastId;
  }

  /** A number that no object has. */
  long spare() {
    return ++lastId;
  }

  /**
   * Drops dead entries and grows the table. It changes nothing until it is done, since a stack
   * overflow can strike at any call.
   */
  private void rebuild() {
    int alive = 0;
    for (Entry entry : table) {
      if (entry != null && entry.get() != null) {
        alive++;
      }
    }
    Entry[] rebuilt = new Entry[alive * 4 > table.length ? table.length * 2 : table.length];
    int mask = rebuilt.length - 1;
    for (Entry entry : table) {
      if (entry != null && entry.get() != null) {
        int slot = entry.hash & mask;
        while (rebuilt[slot] != null) {
          slot = (slot + 1) & mask;
        }
        rebuilt[slot] = entry;
      }
    }
    table = rebuilt;
    size = alive;
  }

  private static final class Entry extends WeakReference<Object> {
    final int hash;
    final long id;

    Entry(Object object, int hash, long id) {
      super(object);
      this.hash = hash;
      this.id = id;
    }
  }
}
