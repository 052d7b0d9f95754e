package dev.smartfl.internal.agent.probe;

import java.util.HashSet;
import java.util.Set;

/** The values of environment variables and system properties, which no recording may hold. */
final class SecretStretches {
  /** Shorter stretches match ordinary words too often. */
  private static final int TELLING_LENGTH = 8;

  private final Set<String> shortValues = new HashSet<>();
  private final Set<Long> stretches = new HashSet<>();

  private final Set<String> known = new HashSet<>();

  /** Takes in whatever has been set since the last call. */
  void refresh() {
    for (String value : System.getenv().values()) {
      add(value);
    }
    for (String name : System.getProperties().stringPropertyNames()) {
      if (!Secrets.choosesTests(name)) {
        add(System.getProperty(name, ""));
      }
    }
  }

  private void add(String value) {
    if (!known.add(value)) {
      return;
    }
    if (value.length() < TELLING_LENGTH && value.length() > 1) {
      shortValues.add(value);
    }
    for (int start = 0; start + TELLING_LENGTH <= value.length(); start++) {
      stretches.add(stretch(value, start));
    }
  }

  /** Whether the text is such a value, or shares a stretch with one. */
  boolean showIn(String text) {
    for (int start = 0; start + TELLING_LENGTH <= text.length(); start++) {
      if (stretches.contains(stretch(text, start))) {
        return true;
      }
    }
    return shortValues.contains(text);
  }

  private static long stretch(String text, int start) {
    long hash = 0;
    for (int i = start; i < start + TELLING_LENGTH; i++) {
      hash = hash * 257 + text.charAt(i);
    }
    return hash;
  }
}
