package dev.smartfl.internal.gradle;

import java.util.function.Supplier;
import org.gradle.api.Action;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;

/**
 * Turns whatever our code throws into a message. Gradle would fail a task or the build for it, so
 * everything that Gradle calls goes through here.
 */
final class Guard {
  private Guard() {}

  static <T> T get(Supplier<T> work, T fallback) {
    try {
      return work.get();
    } catch (Throwable e) {
      // A Groovy closure that we evaluate can throw even a checked exception.
      Logger logger = Logging.getLogger(Guard.class);
      logger.error(
          "smartfl: An internal error occurred ({}). The build goes on, but its report may be"
              + " missing or incomplete. Run Gradle with --info and report the trace.",
          e.toString());
      logger.info("smartfl's internal error", e);
      return fallback;
    }
  }

  static void run(Runnable work) {
    get(
        () -> {
          work.run();
          return true;
        },
        false);
  }

  static <T> Action<T> action(Action<T> action) {
    return subject -> run(() -> action.execute(subject));
  }
}
