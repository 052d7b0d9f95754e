package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.driver.LaunchRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The environment variables of a rerun: those of the first JVM, no more and no less. */
final class RerunEnvironment {
  /** The JVM takes options from these. */
  private static final List<String> WITH_OPTIONS =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** Shells, build tools and CI set these anew for each command, so they need not match. */
  private static final String OF_ONE_COMMAND =
      "PWD NLSPATH XFILESEARCHPATH MAVEN_CMD_LINE_ARGS MAVEN_PROJECTBASEDIR GITHUB_ACTION GITHUB_ENV"
          + " GITHUB_OUTPUT GITHUB_PATH GITHUB_STATE GITHUB_STEP_SUMMARY";

  private static final Pattern OPTION = Pattern.compile("(\"[^\"]*\"|'[^']*'|[^\\s\"'])++");

  private final Map<String, String> variables = new HashMap<>();
  private final Set<String> differing = new TreeSet<>();
  private int missing;

  /** Takes the variables that the first JVM sent. Without them, their checksums must do. */
  RerunEnvironment(LaunchRecord launch, @Nullable Map<String, String> sent) {
    if (sent != null) {
      variables.putAll(sent);
    } else {
      takeFromThisProcess(launch);
    }
    for (String name : WITH_OPTIONS) {
      variables.computeIfPresent(name, (unused, options) -> withoutLeftOut(options));
    }
  }

  private void takeFromThisProcess(LaunchRecord launch) {
    Map<String, String> wanted = launch.variableChecksums();
    System.getenv()
        .forEach(
            (name, value) -> {
              if (wanted.remove(launch.checksum(name), launch.checksum(name + "=" + value))) {
                variables.put(name, value);
              }
            });
    Stream.concat(WITH_OPTIONS.stream(), Stream.of(OF_ONE_COMMAND.split(" ", -1)))
        .forEach(name -> wanted.remove(launch.checksum(name)));
    for (String name : System.getenv().keySet()) {
      if (wanted.remove(launch.checksum(name)) != null) {
        differing.add(name);
      }
    }
    missing = wanted.size();
  }

  private static @Nullable String withoutLeftOut(String options) {
    List<String> kept = options(options);
    if (!kept.removeIf(option -> LaunchRecord.isLeftOut(unquoted(option)))) {
      return options;
    }
    return kept.isEmpty() ? null : String.join(" ", kept);
  }

  private static List<String> options(String text) {
    return OPTION.matcher(text).results().map(MatchResult::group).collect(Collectors.toList());
  }

  private static String unquoted(String option) {
    return option.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2");
  }

  /** Why the first JVM's variables cannot be had. */
  Optional<String> objection() {
    List<String> causes = new ArrayList<>();
    if (!differing.isEmpty()) {
      causes.add("another value for " + String.join(", ", differing));
    }
    if (missing > 0) {
      causes.add(missing + (missing == 1 ? " variable" : " variables") + " that smartfl lacks");
    }
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "the tests' environment had "
            + String.join(" and ", causes)
            + ". Give smartfl the same environment variables as the tests");
  }

  /** The launch's arguments, without those that the variables will give the JVM again. */
  List<String> remainingArguments(LaunchRecord launch) {
    List<String> arguments = launch.jvmArguments();
    for (String name : WITH_OPTIONS) {
      if (launch.acceptsArgumentFiles() || !name.equals("JDK_JAVA_OPTIONS")) {
        options(variables.getOrDefault(name, ""))
            .forEach(option -> arguments.remove(unquoted(option)));
      }
    }
    return arguments;
  }

  void set(String name, String value) {
    variables.put(name, value);
  }

  void relocate(UnaryOperator<String> relocation) {
    variables.replaceAll((name, value) -> relocation.apply(value));
  }

  void applyTo(ProcessBuilder builder) {
    Map<String, String> inherited = builder.environment();
    inherited.keySet().removeIf(name -> !variables.containsKey(name));
    // A variable that is not set again keeps its bytes, which need not be text in this locale.
    variables.forEach(
        (name, value) -> {
          if (!value.equals(inherited.get(name))) {
            inherited.put(name, value);
          }
        });
  }
}
