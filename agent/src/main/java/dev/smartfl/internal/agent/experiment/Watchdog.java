package dev.smartfl.internal.agent.experiment;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.TestInterrupter;
import dev.smartfl.internal.agent.probe.limit.Steps;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import dev.smartfl.internal.agent.probe.sandbox.SocketSandbox;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Ends a test that waits for something that mutated code will never do. */
final class Watchdog {
  /** The watchdog keeps firing, since the test may catch the interrupt and wait again. */
  private static final long REPEAT_MILLIS = 100;

  /** The timer's thread starts with the first experiment, so that no traced test sees it. */
  private static final class Lazy {
    static final Timer TIMER = new Timer("smartfl-watchdog", /* isDaemon= */ true);
  }

  private final TestInterrupter interrupter;
  private @Nullable TimerTask alarm;
  private boolean hasFired;

  Watchdog(TestInterrupter interrupter) {
    this.interrupter = interrupter;
  }

  /** Watches the calling thread. */
  synchronized void start(long timeoutMillis) {
    Thread thread = Thread.currentThread();
    alarm =
        new TimerTask() {
          @Override
          public void run() {
            fire(this, thread);
          }
        };
    hasFired = false;
    Lazy.TIMER.schedule(
        alarm, timeoutMillis, Sandbox.isOn() ? REPEAT_MILLIS : TestInterrupter.PAUSE_MILLIS);
  }

  @SuppressWarnings("Interruption")
  private synchronized void fire(TimerTask task, Thread thread) {
    if (!task.equals(alarm)) {
      return;
    }
    hasFired = true;
    if (Sandbox.isOn()) {
      Steps.stop();
      SocketSandbox.closeClientSockets();
      thread.interrupt();
    } else {
      interrupter.interrupt();
    }
  }

  /** Whether it has fired since it was last started. */
  synchronized boolean hasFired() {
    return hasFired;
  }

  synchronized void stop() {
    requireNonNull(alarm).cancel();
    alarm = null;
    Thread.interrupted();
  }
}
