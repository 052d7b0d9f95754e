package dev.smartfl.internal.agent.probe.limit;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts calls and jumps in the project's code, and ends an experiment that takes too many. */
public final class Steps {
  // This error is made in advance and has no stack trace, since it may be needed when the stack is
  // full.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final Error STOPPED = new Stopped();

  private static long taken;
  private static volatile long limit = Long.MAX_VALUE;

  /** If this is set, only a thread for which it holds is stopped, and only once. */
  private static volatile @Nullable BooleanSupplier shouldStopThread;

  private Steps() {}

  public static void take() {
    if (++taken > limit) {
      overrun();
    }
  }

  private static void overrun() {
    BooleanSupplier condition = shouldStopThread;
    if (condition == null) {
      throw STOPPED;
    }
    if (condition.getAsBoolean()) {
      limit = Long.MAX_VALUE;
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

  /** Makes every further step throw, so that code which catches the error cannot go on. */
  public static void stop() {
    limit = -1;
  }

  /** Throws at the next step of a thread for which the condition holds, and then no more. */
  public static void stopOnce(BooleanSupplier condition) {
    shouldStopThread = condition;
    limit = -1;
  }

  /** Withdraws {@link #stopOnce}. */
  public static void resume() {
    limit = Long.MAX_VALUE;
  }

  private static final class Stopped extends Error {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super("smartfl ended this experiment", null, false, false);
    }
  }
}
