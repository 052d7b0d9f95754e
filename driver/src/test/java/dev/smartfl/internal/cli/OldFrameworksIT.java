package dev.smartfl.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The oldest version of each test framework that smartfl supports, and the one before it. */
class OldFrameworksIT extends EndToEnd {
  private static final Path JARS =
      Path.of("../agent/target/old-frameworks").toAbsolutePath().normalize();
  private static final Map<String, String> RUNNERS =
      Map.of(
          "junit4", "org.junit.runner.JUnitCore",
          "junit5", "org.junit.platform.console.ConsoleLauncher -c",
          "testng", "org.testng.TestNG -usedefaultlisteners false -testclass");

  @ParameterizedTest
  @CsvSource({
    "junit4, junit-4.5",
    "junit5, junit-platform-console-standalone-1.3.2",
    "testng, testng-7.0.0"
  })
  void theMinimumVersionRunsTestsAgain(String framework, String jar) throws IOException {
    runCartTest(framework, jar);
    assertThat(terminal.report().gapMessages()).isEmpty();
    assertThat(terminal.report().reproduced()).hasSize(1);
    assertThat(terminal.report().lines()).startsWith(Shop.fault());
  }

  @ParameterizedTest
  @CsvSource({
    "junit4, junit-4.4, JUnit 4.5",
    "junit5, junit-platform-console-standalone-1.2.0, JUnit Platform 1.3",
    "testng, testng-6.14.3, TestNG 7"
  })
  void anOlderVersionIsRankedByCoverageAndToldWhy(String framework, String jar, String minimum)
      throws IOException {
    runCartTest(framework, jar);
    assertThat(terminal.report().gapMessages())
        .anyMatch(message -> message.contains("needs " + minimum + " or later"));
    assertThat(terminal.report().notReproduced()).hasSize(1);
    assertThat(terminal.report().lines()).contains(Shop.fault());
  }

  private void runCartTest(String framework, String jar) throws IOException {
    Shop tests = Shop.shared("shop", framework);
    Path testNgNeeds = Path.of(System.getProperty("frameworks.folder"), "testng", "jcommander.jar");
    String classPath =
        String.join(
            File.pathSeparator,
            tests.classes.toString(),
            tests.testClasses.toString(),
            JARS.resolve(jar + ".jar").toString(),
            testNgNeeds.toString());
    List<String> command = new ArrayList<>(List.of(Shop.JAVA, "-cp", classPath));
    command.addAll(List.of(requireNonNull(RUNNERS.get(framework)).split(" ", -1)));
    command.add("shop.CartTest");
    Exit exit = terminal.run(tests, command);
    assertThat(exit.status).as(exit.output + exit.errors).isEqualTo(1);
  }
}
