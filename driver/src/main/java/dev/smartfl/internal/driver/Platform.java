package dev.smartfl.internal.driver;

import java.util.Locale;

/** Names the operating system and processor as the jar's native folders do. */
final class Platform {
  private Platform() {}

  static String current() {
    String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (os.startsWith("windows")) {
      os = "windows";
    } else if (os.startsWith("mac")) {
      os = "macos";
    }
    return os + "-" + System.getProperty("os.arch").replace("amd64", "x86_64");
  }
}
