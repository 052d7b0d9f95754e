package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.report.Result;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to Maven's log. An answer or a problem is an error there, as -q shows nothing else. */
final class Console implements Log {
  private static final Logger LOG = LoggerFactory.getLogger("smartfl");

  @Override
  public void debug(String message) {
    LOG.debug("smartfl: {}", message);
  }

  @Override
  public void progress(String step) {
    note(step + "...");
  }

  static void result(Result result, boolean answerExpected) {
    Result.Status status = result.status();
    if (status == Result.Status.RANKED || status == Result.Status.ERROR) {
      // As one message, only its first line is marked. A blank line sets it apart from Maven's.
      LOG.error("{}", (result.text() + "\n").replace("\n", System.lineSeparator()));
    } else if (!answerExpected) {
      result.text().lines().forEach(LOG::debug);
    } else if (LOG.isInfoEnabled()) {
      result.text().lines().forEach(status == Result.Status.NO_TESTS ? LOG::warn : LOG::info);
    } else {
      // An answer that was asked for shows under -q too, and this one is no error.
      result.text().lines().forEach(System.out::println);
    }
  }

  static void note(String message) {
    LOG.info("smartfl: {}", message);
  }

  /** Shows under -q too, and is no error. */
  static void warn(String message) {
    String text = ("smartfl: " + message).replace("\n", System.lineSeparator());
    if (LOG.isWarnEnabled()) {
      LOG.warn("{}", text);
    } else {
      System.out.println(text);
    }
  }

  static void problem(String message) {
    LOG.error("smartfl: {}", message);
  }

  static void internalError(Throwable error) {
    problem("An internal error occurred (" + error + "). Run Maven with -X and report the trace.");
    LOG.debug("smartfl's internal error", error);
  }
}
