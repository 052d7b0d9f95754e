package dev.smartfl.internal.agent.secret;

import org.jspecify.annotations.Nullable;

/** The secrets of this JVM, and how a text that may quote them is made fit to be recorded. */
public final class Secrets {

  private static volatile @Nullable Placeholders placeholders;

  private Secrets() {}

  /**
   * Returns placeholders for the variables and properties as they were at the first call. What
   * tests set later is their own data.
   */
  public static Placeholders learn() {
    if (placeholders == null) {
      placeholders = Placeholders.ofThisJvm();
    }
    return placeholders;
  }

  /** The secrets that a rerun has met. The first run never loads them. */
  public static KnownSecrets known() {
    return OfRerun.KNOWN;
  }

  /**
   * Puts placeholders into a text, in the same way in the first run and in a rerun. Call it before
   * shortening the text.
   */
  public static String withPlaceholders(String text) {
    if (text.isEmpty()) {
      return text;
    }
    return learn().putIn(text);
  }

  /** Masks a text that the build may never have printed. Call it before shortening the text. */
  public static String mask(String text) {
    return known().mask(withPlaceholders(text));
  }

  private static final class OfRerun {
    static final KnownSecrets KNOWN = new KnownSecrets();
  }
}
