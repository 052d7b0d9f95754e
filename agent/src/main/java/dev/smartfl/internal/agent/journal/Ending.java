package dev.smartfl.internal.agent.journal;

import org.jspecify.annotations.Nullable;

/** What brought a test to its end. */
public enum Ending {
  /** The test returned or threw. */
  OWN(0),
  TIME_OUT(1),
  /** The test called {@code System.exit} or {@code halt}. */
  JVM_EXIT(2),
  /** The test was still running when it was last seen. */
  NONE(3);

  final int code;

  Ending(int code) {
    this.code = code;
  }

  /** The frameworks report a time-out by a general exception with a fixed phrase. */
  public static Ending ofFailure(@Nullable Throwable failure) {
    if (failure == null) {
      return OWN;
    }
    String type = failure.getClass().getName();
    boolean mayBeTimeOut =
        type.endsWith(".TestTimedOutException")
            || type.endsWith(".ThreadTimeoutException")
            || type.equals("java.util.concurrent.TimeoutException")
            || type.equals("java.lang.Exception")
            || type.equals("org.opentest4j.AssertionFailedError");
    String message = mayBeTimeOut ? String.valueOf(failure.getMessage()) : "";
    return message.contains(" timed out after ")
            || message.contains("execution exceeded timeout of ")
            || message.contains(" didn't finish within the time-out ")
        ? TIME_OUT
        : OWN;
  }
}
