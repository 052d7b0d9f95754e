package dev.smartfl.internal.driver.options;

import java.util.Locale;

/** Where the user gives options, so that a message can spell a flag as it is typed there. */
public enum FrontEnd {
  COMMAND_LINE,
  MAVEN,
  GRADLE;

  /** The name that the native library knows. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
