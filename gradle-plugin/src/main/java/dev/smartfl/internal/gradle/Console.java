package dev.smartfl.internal.gradle;

import dev.smartfl.internal.driver.Log;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;
import org.gradle.api.model.ObjectFactory;

/** Writes plain text to a task's log, with nothing but Gradle's public API. */
class Console implements Log, AutoCloseable {
  private final Logger logger;

  Console(Logger logger) {
    this.logger = logger;
  }

  /** The best console that this version of Gradle allows. */
  static Console open(Logger logger, ObjectFactory objects) {
    try {
      return objects.newInstance(RichConsole.class, logger);
    } catch (RuntimeException | LinkageError e) {
      logger.info("smartfl: This Gradle gets plain text.", e);
      return new Console(logger);
    }
  }

  /** Whether {@link #show} takes ANSI colours. */
  boolean takesColour() {
    return false;
  }

  /** Of a problem, only the first paragraph is an error. What follows it is an answer. */
  final void show(LogLevel level, String text) {
    String[] paragraphs = text.split("\n(?=\n)", level == LogLevel.ERROR ? 2 : 1);
    print(level, paragraphs[0]);
    if (paragraphs.length > 1) {
      print(LogLevel.QUIET, paragraphs[1]);
    }
  }

  void print(LogLevel level, String text) {
    logger.log(level, text);
  }

  @Override
  public void debug(String message) {
    logger.info("smartfl: {}", message);
  }

  @Override
  public void progress(String step) {
    logger.lifecycle("smartfl: {}...", step);
  }

  @Override
  public void close() {}
}
