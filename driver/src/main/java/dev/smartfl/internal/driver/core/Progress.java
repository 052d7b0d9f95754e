package dev.smartfl.internal.driver.core;

import dev.smartfl.internal.driver.Log;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Tells the log of each step, but only once the work has lasted long enough to wonder about. */
public final class Progress {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Log log;
  private final LongSupplier nanoClock;
  private final long startNanos;
  private String step = "";
  private String shown = "";

  Progress(Log log, LongSupplier nanoClock) {
    this.log = log;
    this.nanoClock = nanoClock;
    this.startNanos = nanoClock.getAsLong();
  }

  public void begin(String name) {
    step = name;
    showIfDue();
  }

  /** Must be called now and then while a step lasts. */
  public void showIfDue() {
    if (!step.equals(shown) && nanoClock.getAsLong() - startNanos >= QUIET_NANOS) {
      shown = step;
      log.progress(step);
    }
  }
}
