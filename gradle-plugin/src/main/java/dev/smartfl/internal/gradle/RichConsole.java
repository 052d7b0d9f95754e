package dev.smartfl.internal.gradle;

import javax.inject.Inject;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;
import org.gradle.internal.logging.progress.ProgressLogger;
import org.gradle.internal.logging.progress.ProgressLoggerFactory;
import org.gradle.internal.logging.text.StyledTextOutput;
import org.gradle.internal.logging.text.StyledTextOutputFactory;

/**
 * Shows progress in Gradle's status line, and colour as Gradle's styles. Gradle has no public API
 * for either. Only its client knows whether there is a terminal, and renders both accordingly.
 */
class RichConsole extends Console {
  private final StyledTextOutputFactory outputs;
  private final ProgressLogger statusLine;

  @Inject
  public RichConsole(
      Logger logger, StyledTextOutputFactory outputs, ProgressLoggerFactory statusLines) {
    super(logger);
    this.outputs = outputs;
    statusLine = statusLines.newOperation(RichConsole.class).start("Locating the fault", null);
  }

  @Override
  boolean takesColour() {
    return System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  @Override
  void print(LogLevel level, String text) {
    StyledTextOutput output = outputs.create(RichConsole.class, level);
    text.lines().forEach(line -> AnsiStyles.print(line, output));
  }

  @Override
  public void progress(String step) {
    statusLine.progress(step);
  }

  @Override
  public void close() {
    statusLine.completed();
  }
}
