package dev.smartfl.internal.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The installed Gradle if it is version 8 or later, and else our stand-in. */
final class GradleCommand {
  static final String PATH =
      installedMajorVersion() >= 8
          ? "gradle"
          : Path.of("gradle8/gradle8").toAbsolutePath().toString();

  private GradleCommand() {}

  private static int installedMajorVersion() {
    try {
      Process gradle = new ProcessBuilder("gradle", "--version").redirectErrorStream(true).start();
      String output = new String(gradle.getInputStream().readAllBytes(), UTF_8);
      Matcher version = Pattern.compile("(?m)^Gradle (\\d+)").matcher(output);
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException notInstalled) {
      return 0;
    }
  }
}
