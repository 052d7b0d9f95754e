package dev.smartfl.internal.server.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.report.ReportCopy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one command that the servers run: a build's tests, with smartfl. */
public final class BuildCommand {
  /** Gradle takes its init script only from a file. One copy serves until the JVM ends. */
  private static @Nullable Path initScript;

  private BuildCommand() {}

  /** Runs the build on this program's terminal, and returns its exit status. */
  public static int runInTerminal(Build build) throws SmartflException {
    return start(command(build, TestFilter.ALL, List.of()).inheritIO()).onExit().join().exitValue();
  }

  /** Starts the build with plain output and no daemon, apart from the server's own streams. */
  static Process startUnattended(Build build, TestFilter tests, Path reportCopy)
      throws SmartflException {
    List<String> flags =
        new ArrayList<>(
            build.tool == BuildTool.MAVEN
                ? List.of("--batch-mode", "--no-transfer-progress", "-Dstyle.color=never")
                : List.of("--no-daemon", "--console=plain"));
    flags.add("-D" + ReportCopy.PROPERTY + "=" + reportCopy);
    return start(command(build, tests, flags).redirectErrorStream(true));
  }

  private static Process start(ProcessBuilder command) throws SmartflException {
    try {
      return command.start();
    } catch (IOException e) {
      throw new SmartflException(
          "The build would not start (" + e.getMessage() + "). Try it in a terminal.", e);
    }
  }

  private static ProcessBuilder command(Build build, TestFilter tests, List<String> flags)
      throws SmartflException {
    List<String> words = new ArrayList<>(build.program);
    words.addAll(flags);
    words.addAll(build.tool == BuildTool.MAVEN ? maven(tests) : gradle(tests));
    return new ProcessBuilder(words).directory(build.folder().toFile());
  }

  private static List<String> maven(TestFilter tests) {
    List<String> words = new ArrayList<>();
    words.add("dev.smartfl:smartfl-maven-plugin:" + Smartfl.version() + ":locate");
    if (!tests.patterns.isEmpty()) {
      // Surefire's -Dtest would also run tests that the build excludes. The plugin only narrows.
      words.add("-Ddev.smartfl.tests=" + String.join(",", tests.patterns));
    }
    return words;
  }

  private static List<String> gradle(TestFilter tests) throws SmartflException {
    List<String> words = new ArrayList<>();
    words.add("--init-script=" + initScript());
    words.add("smartfl");
    tests.patterns.forEach(pattern -> words.add("--tests=" + pattern.replace('#', '.')));
    return words;
  }

  private static synchronized Path initScript() throws SmartflException {
    if (initScript == null || !Files.exists(initScript)) {
      try (InputStream script = BuildCommand.class.getResourceAsStream("server.init.gradle")) {
        Path file = Files.createTempFile("smartfl", ".init.gradle");
        file.toFile().deleteOnExit();
        String text = new String(script.readAllBytes(), UTF_8);
        initScript = Files.writeString(file, text.replace("VERSION", Smartfl.version()));
      } catch (IOException e) {
        throw new SmartflException(
            "Gradle's init script cannot be written (" + e + "). Check the temporary folder.", e);
      }
    }
    return initScript;
  }
}
