package dev.smartfl.internal.agent.journal;

import java.util.Locale;

/** Spells enum constants as the core reads them. */
public final class EnumNames {
  private EnumNames() {}

  /** Returns a name such as {@code method-too-large}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
