package dev.smartfl.internal.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** The JDKs that tests run on, beside the build's own. */
final class Jdks {
  private Jdks() {}

  /** From {@code JAVA8_HOME} and the like, or where Linux keeps its JDKs. Skips the test if not. */
  static String java(int version) {
    if (version == Runtime.version().feature()) {
      return Shop.JAVA;
    }
    String variable = "JAVA" + version + "_HOME";
    File[] installed =
        new File("/usr/lib/jvm").listFiles(home -> home.getName().contains("-" + version + "-"));
    return Stream.concat(
            Stream.ofNullable(System.getenv(variable)).map(File::new),
            Stream.ofNullable(installed).flatMap(Stream::of))
        .map(home -> home.toPath().resolve(OS.WINDOWS.isCurrentOs() ? "bin/java.exe" : "bin/java"))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseGet(() -> abort("No JDK " + version + " was found. Set " + variable + "."));
  }
}
