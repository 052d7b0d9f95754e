package dev.smartfl.internal.agent.probe.limit;

/** Keeps tracing from tripping a test's own time-out. The driver limits a rerun's time instead. */
public final class TimeOuts {
  private static final long FACTOR = 1000;

  /** TestNG copies a time-out from one object to the next, and so stretches it again. */
  private static final long LONG_ENOUGH = 1L << 36;

  private TimeOuts() {}

  /** Lengthens a time-out in any unit. Zero, which means no time-out, stays zero. */
  public static long stretch(long timeOut) {
    return timeOut > 0 && timeOut < LONG_ENOUGH ? timeOut * FACTOR : timeOut;
  }
}
