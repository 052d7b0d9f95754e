package dev.smartfl.internal.agent.secret;

import org.jspecify.annotations.Nullable;

/** The secrets of this JVM, and how a text that may quote them is made fit to be recorded. */
public final class Secrets {

  private static volatile @Nullable Placeholders placeholders;

  private Secrets() {}

  /** Only the first call counts: what tests set later is their own data. */
  public static Placeholders learn() {
    if (placeholders == null) {
      placeholders = Placeholders.ofThisJvm();
    }
    return placeholders;
  }

  /** Only a rerun needs these, so the first run never loads them. */
  public static KnownSecrets known() {
    return OfRerun.KNOWN;
  }

  /** Gives the same in the first run and in a rerun. Call it before shortening the text. */
  public static String withPlaceholders(String text) {
    if (text.isEmpty()) {
      return text;
    }
    return learn().putIn(text);
  }

  /** For a text that the build may never have printed. Call it before shortening the text. */
  public static String mask(String text) {
    return known().mask(withPlaceholders(text));
  }

  private static final class OfRerun {
    static final KnownSecrets KNOWN = new KnownSecrets();
  }
}
