package dev.smartfl.internal.agent.framework;

/** Called from the methods of the same names in the JDK and in JUnit. None of them may throw. */
public final class Exits {
  /** Hears that the JVM is ending, on the thread that ends it, and perhaps more than once. */
  public interface Listener {
    void jvmEnding(int status, boolean isHalting);
  }

  private static volatile Listener listener;

  private Exits() {}

  public static void tell(Listener newListener) {
    listener = newListener;
  }

  /** {@code System.exit}, or a signal. */
  public static void exit(int status) {
    announce(status, false);
  }

  public static void halt(int status) {
    announce(status, true);
  }

  /** The last thread has ended. */
  public static void shutdown() {
    announce(0, false);
  }

  private static void announce(int status, boolean isHalting) {
    try {
      if (listener != null) {
        listener.jvmEnding(status, isHalting);
      }
    } catch (RuntimeException | Error e) {
      // The JVM must end as it was asked to.
    }
  }

  /** The JUnit Platform gives up the whole run at this error, without finishing the test. */
  public static void rethrowIfUnrecoverable(Throwable thrown) {
    try {
      if (thrown instanceof OutOfMemoryError) {
        RunningTests.abandonedOnThisThread(thrown);
      }
    } catch (RuntimeException | Error e) {
      // Memory is still short, and the test stays unfinished.
    }
  }
}
