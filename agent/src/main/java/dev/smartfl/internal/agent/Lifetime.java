package dev.smartfl.internal.agent;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends a JVM that only repeats a build's tests, if it runs for too long. */
final class Lifetime {
  private Lifetime() {}

  /** The build's own JVMs have no such setting. */
  static void limit(Settings settings) {
    String seconds = settings.text("lifetime");
    if (!seconds.isEmpty()) {
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(seconds));
      Threads.start("smartfl-lifetime", () -> haltAt(end));
    }
  }

  private static void haltAt(long end) {
    while (end - System.nanoTime() > 0) {
      LockSupport.parkNanos(end - System.nanoTime());
      // A test may interrupt every thread.
      Thread.interrupted();
    }
    Runtime.getRuntime().halt(1);
  }
}
