package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Processes;
import dev.smartfl.internal.driver.ShutdownGuard;
import dev.smartfl.internal.driver.SmartflException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The user's own command that runs the tests. */
final class TestCommand {
  private final ProcessBuilder builder;

  TestCommand(List<String> words) {
    List<String> command =
        File.separatorChar == '\\'
            ? WindowsCommand.resolve(
                words,
                new File("").getAbsoluteFile(),
                System.getenv("PATH"),
                System.getenv("PATHEXT"))
            : new ArrayList<>(words);
    builder = new ProcessBuilder(command).inheritIO();
  }

  boolean isJava() {
    return new File(builder.command().get(0)).getName().matches("(?i)javaw?(\\.exe)?");
  }

  /** Any other program passes the flag on, through the environment, to the JVMs that it starts. */
  void addAgent(String flag) {
    if (isJava()) {
      builder.command().add(1, flag);
    } else {
      String quote = flag.contains("\"") ? "'" : "\"";
      builder
          .environment()
          .merge("JAVA_TOOL_OPTIONS", quote + flag + quote, (old, added) -> old + " " + added);
    }
  }

  /** Returns its status, or nothing if this JVM is being ended, which ends the command too. */
  OptionalInt run(Runnable afterInterruption) throws SmartflException {
    try {
      Process process = builder.start();
      ShutdownGuard guard =
          new ShutdownGuard(
              () -> {
                Processes.terminate(process);
                afterInterruption.run();
              });
      int status = process.waitFor();
      return guard.release() ? OptionalInt.of(status) : OptionalInt.empty();
    } catch (IOException e) {
      throw new SmartflException(
          "The test command would not start (" + e.getMessage() + "). Check what follows --.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SmartflException("The test command was interrupted. Run it again.", e);
    }
  }
}
