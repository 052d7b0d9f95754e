package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.Option;
import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.maven.plugin.BuildPluginManager;

/**
 * Runs tests that failed in Maven's own JVM again in a forked one, which can take the agent.
 * Forking the first run instead could change its verdict.
 */
final class ForkedRepeat {
  enum Outcome {
    FAILED,
    PASSED,
    OUT_OF_TIME
  }

  private ForkedRepeat() {}

  /** It repeats every test, so it is not for someone who has kept any from running again. */
  static boolean isAllowedBy(Options options) {
    return options.get(Option.NO_RERUN).isEmpty()
        && options.get(Option.MODEL).matches("default|paper");
  }

  /** As long as the first run took, and {@code timeLimit} more. */
  static Duration limit(Duration firstRun, Options options) {
    return Duration.ofSeconds(
        firstRun.toSeconds() + Long.parseLong(options.get(Option.TIME_LIMIT)));
  }

  static Outcome run(
      TestExecution tests, BuildPluginManager plugins, Path recording, Duration limit)
      throws SmartflException {
    Map<String, String> parameters = new HashMap<>();
    parameters.put("forkCount", "1");
    parameters.put("reuseForks", "true");
    // Without a fork Surefire ignores these, and the tests have Maven's working folder.
    parameters.put("argLine", TestExecution.quoted(Smartfl.agentFlag(recording)));
    parameters.put("environmentVariables", null);
    parameters.put("excludedEnvironmentVariables", null);
    parameters.put("forkMode", null);
    parameters.put("jvm", null);
    parameters.put("debugForkedProcess", null);
    parameters.put("workingDirectory", Path.of("").toAbsolutePath().toString());
    // The first run's reports stand. Those in XML would also hold the system properties.
    parameters.put("reportsDirectory", recording.resolve("surefire").toString());
    parameters.put("disableXmlReport", "true");
    parameters.put("statelessTestsetReporter", null);
    parameters.put("redirectTestOutputToFile", "true");
    parameters.put("printSummary", "false");
    // Surefire's own time-out does not always end the JVM (SUREFIRE-1722).
    Smartfl.readyRepeat(recording, limit);
    long start = System.nanoTime();
    try {
      boolean fails = tests.failsWith(parameters, plugins);
      if (System.nanoTime() - start >= limit.toNanos()) {
        return Outcome.OUT_OF_TIME;
      }
      return fails ? Outcome.FAILED : Outcome.PASSED;
    } finally {
      Folders.deleteIfPossible(recording.resolve("surefire"));
      for (Path file : Smartfl.restoreFiles(recording, Path.of("").toAbsolutePath())) {
        Console.problem(
            "The second run changed "
                + file
                + ", which could not be put back. Run the tests again to renew it.");
      }
    }
  }
}
