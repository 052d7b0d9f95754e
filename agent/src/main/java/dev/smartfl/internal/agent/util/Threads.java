package dev.smartfl.internal.agent.util;

import java.util.concurrent.TimeUnit;

/** The agent's own threads, which keep no JVM alive. */
public final class Threads {
  private Threads() {}

  /** Starts a thread in the JVM's root group, where checks for leaked threads do not look. */
  public static Thread start(String name, Runnable work) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits only so long for the work, since it may need a lock that a stuck test holds. */
  public static void runAtMost(int seconds, String name, Runnable work) {
    boolean wasInterrupted = Thread.interrupted();
    try {
      start(name, work).join(TimeUnit.SECONDS.toMillis(seconds));
    } catch (InterruptedException e) {
      wasInterrupted = true;
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
