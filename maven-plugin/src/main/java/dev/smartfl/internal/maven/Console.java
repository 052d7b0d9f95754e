package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.Result;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to Maven's log. Suspects and problems are errors there, as -q shows nothing else. */
final class Console {
  private static final Logger LOG = LoggerFactory.getLogger("smartfl");

  private Console() {}

  static void result(Result result, boolean answerExpected) {
    switch (result.status()) {
      case RANKED:
      case ERROR:
        result.text().lines().forEach(LOG::error);
        // Sets ours apart from Maven's closing errors.
        LOG.error("");
        break;
      case NO_TESTS:
        result.text().lines().forEach(answerExpected ? LOG::warn : LOG::debug);
        break;
      case NO_FAILURES:
        result.text().lines().forEach(answerExpected ? LOG::info : LOG::debug);
        break;
    }
  }

  static void problem(String message) {
    LOG.error("smartfl: {}", message);
  }

  static void internalError(Throwable error) {
    problem("An internal error occurred (" + error + "). Run Maven with -X and report the trace.");
    LOG.debug("smartfl's internal error", error);
  }

  static void debug(String message) {
    LOG.debug("smartfl: {}", message);
  }
}
