package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Log;
import java.io.File;
import java.util.Map;

/** The command line's standard streams. Remarks go to standard error. */
final class Console implements Log {
  private final boolean isVerbose;

  Console(boolean isVerbose) {
    this.isVerbose = isVerbose;
  }

  @Override
  public void debug(String message) {
    if (isVerbose) {
      System.err.println("smartfl debug: " + message);
    }
  }

  @Override
  public void progress(String step) {
    System.err.println("smartfl: " + step + "...");
  }

  /**
   * Whether standard output should be in colour. picocli's {@code Ansi.AUTO} cannot decide this,
   * since in Git Bash it also turns colour on for output that goes to a file.
   */
  static boolean showsColour() {
    return allowsColour(System.getenv()) && isTerminal();
  }

  static boolean allowsColour(Map<String, String> environment) {
    // Windows' old console prints the codes as text, and sets neither variable.
    boolean isOldConsole =
        File.separatorChar == '\\'
            && !environment.containsKey("TERM")
            && !environment.containsKey("WT_SESSION");
    return environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !environment.getOrDefault("TERM", "").equals("dumb")
        && !isOldConsole;
  }

  /** Java 22 to 24 have a console even when output is redirected. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
