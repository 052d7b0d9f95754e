package dev.smartfl.internal.agent.secret;

/**
 * Remembers every substring of eight characters in some texts, without regard to case. Each is kept
 * as one number, called a run, so that a string can be searched in one pass.
 */
final class SubstringIndex {
  /** Shorter runs match ordinary words too often. */
  static final int LENGTH = 8;

  /** An open-addressed hash table, in which 0 marks a free slot. */
  private long[] table = new long[1 << 12];

  private int size;

  int size() {
    return size;
  }

  void addAll(String text) {
    long run = 0;
    for (int end = 0; end < text.length(); end++) {
      run = extended(run, text.charAt(end));
      if (end >= LENGTH - 1 && !isOneLetter(run)) {
        add(run);
      }
    }
  }

  /** Where the first known run that starts at or after an index starts, or -1. */
  int find(CharSequence text, int from) {
    long run = 0;
    for (int end = from; end < text.length(); end++) {
      run = extended(run, text.charAt(end));
      if (end - from >= LENGTH - 1 && table[slotOf(run, table)] != 0) {
        return end - LENGTH + 1;
      }
    }
    return -1;
  }

  /** Each character takes one byte of the number, and pushes the oldest out. */
  private static long extended(long run, char next) {
    char lower = Character.toLowerCase(next);
    return run << 8 | (lower < 0x80 ? lower : 0x80 | ((lower ^ (lower >> 7)) & 0x7F));
  }

  /** One repeated character, such as indentation, tells nothing of the text that it is in. */
  private static boolean isOneLetter(long run) {
    return run == Long.rotateLeft(run, 8);
  }

  private void add(long run) {
    if (size * 2 > table.length) {
      long[] larger = new long[table.length * 2];
      for (long known : table) {
        if (known != 0) {
          larger[slotOf(known, larger)] = known;
        }
      }
      table = larger;
    }
    int slot = slotOf(run, table);
    size += table[slot] == 0 ? 1 : 0;
    table[slot] = run;
  }

  private static int slotOf(long run, long[] table) {
    int slot = (int) ((run * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != run) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
