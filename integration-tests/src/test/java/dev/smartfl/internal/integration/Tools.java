package dev.smartfl.internal.integration;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where the programs are that the tests run. This module's POM downloads most of them. */
final class Tools {
  private static final Path DOWNLOADS = Path.of(System.getProperty("tools.folder"));

  static final String MAVEN_ON_PATH = "mvn";
  static final String MAVEN_3_9 = DOWNLOADS.resolve("apache-maven-3.9.16/bin/mvn").toString();
  static final String MAVEN_4 = DOWNLOADS.resolve("apache-maven-4.0.0-rc-6/bin/mvn").toString();
  static final String GRADLE = "gradle";
  static final String SMARTFL_JAR =
      Path.of("../driver/target/smartfl.jar").toAbsolutePath().toString();
  static final Path ANT_AND_JUNIT = DOWNLOADS.resolve("ant");
  static final Path CURRENT_JDK = Path.of(System.getProperty("java.home"));

  private Tools() {}

  /** Skips the test where there is none. */
  static Path jdk(int version) throws IOException {
    String variable = "JAVA" + version + "_HOME";
    String given = System.getenv(variable);
    if (given != null) {
      return Path.of(given);
    }
    String declaration = "JAVA_VERSION=\"" + (version <= 8 ? "1." : "") + version;
    Path installed = Path.of("/usr/lib/jvm");
    try (Stream<Path> homes = Files.isDirectory(installed) ? Files.list(installed) : Stream.of()) {
      for (Path home : homes.filter(home -> Files.exists(home.resolve("bin/javac"))).toList()) {
        Path release = home.resolve("release");
        if (Files.exists(release) && Files.readString(release).contains(declaration)) {
          return home;
        }
      }
    }
    return abort("No JDK " + version + " was found. Set " + variable + ".");
  }

  static String java(Path jdk) {
    return jdk.resolve("bin/java").toString();
  }

  /** Skips the test where there is none. */
  static String gradle8() {
    String home = System.getenv("GRADLE8_HOME");
    return home != null
        ? home + "/bin/gradle"
        : abort("Set GRADLE8_HOME to a Gradle 8 distribution.");
  }
}
