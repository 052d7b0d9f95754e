package dev.smartfl.internal.agent.journal;

import java.util.Locale;

/** How constants are spelled for the core. */
public final class EnumNames {
  private EnumNames() {}

  /** Such as {@code method-too-large}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
