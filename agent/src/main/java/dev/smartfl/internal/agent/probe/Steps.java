package dev.smartfl.internal.agent.probe;

/** Counts calls and jumps in the project's code, and ends an experiment that takes too many. */
public final class Steps {
  // Made in advance and without a stack trace, since it may be needed when the stack is full.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final Error STOPPED = new Stopped();

  private static long taken;
  private static volatile long limit = Long.MAX_VALUE;

  private Steps() {}

  public static void take() {
    if (++taken > limit) {
      throw STOPPED;
    }
  }

  public static void start(long maxSteps) {
    taken = 0;
    limit = maxSteps;
  }

  public static long taken() {
    return taken;
  }

  public static boolean ranOut() {
    return taken > limit;
  }

  /** Every further step throws too, so code that catches this cannot go on. */
  public static Error stop() {
    limit = -1;
    return STOPPED;
  }

  private static final class Stopped extends Error {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super("smartfl ended this experiment", null, false, false);
    }
  }
}
