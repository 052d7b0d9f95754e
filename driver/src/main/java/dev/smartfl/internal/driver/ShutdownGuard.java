package dev.smartfl.internal.driver;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Tidies up if the JVM is told to end, as by Ctrl-C, while the guard is open. */
public final class ShutdownGuard implements AutoCloseable {
  private static final int GRACE_SECONDS = 3;
  private static final AtomicInteger TIDYING = new AtomicInteger();

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;

  /** If the JVM is already ending, tidies up at once. */
  public ShutdownGuard(Runnable tidyUp) {
    hook = new Thread(() -> tidyUpAndWait(tidyUp), "smartfl-shutdown");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      tidyUp.run();
    }
  }

  /** The guarded work gets a moment to notice, so that it leaves no file half written. */
  private void tidyUpAndWait(Runnable tidyUp) {
    TIDYING.incrementAndGet();
    try {
      tidyUp.run();
    } finally {
      TIDYING.decrementAndGet();
    }
    try {
      // The work may be held up by another guard, which waits for a test's tear-down.
      boolean wasHeldUp;
      do {
        wasHeldUp = TIDYING.get() > 0;
      } while (!closed.await(GRACE_SECONDS, TimeUnit.SECONDS) && (wasHeldUp || TIDYING.get() > 0));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Removes the hook, which would pin a daemon's class loader. Returns false if the JVM is ending.
   */
  public boolean release() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      return true;
    } catch (IllegalStateException alreadyEnding) {
      return false;
    }
  }

  @Override
  public void close() {
    release();
  }
}
