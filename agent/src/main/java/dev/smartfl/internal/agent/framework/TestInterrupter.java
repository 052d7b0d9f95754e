package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.limit.Steps;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends a test that runs outside the sandbox by making its method throw, so that its framework goes
 * on to the tear-down. Set-up and tear-down themselves are never disturbed.
 */
public final class TestInterrupter {
  /** The pause between two attempts, in which the method's own finally blocks can run. */
  public static final long PAUSE_MILLIS = 3000;

  private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final RunningTests tests;
  private long nextNanos = System.nanoTime();

  public TestInterrupter(RunningTests tests) {
    this.tests = tests;
  }

  /** Does nothing unless some thread is inside the method of a running test. */
  @SuppressWarnings("Interruption")
  public synchronized void interrupt() {
    // A signal and the driver may both ask, and a second interrupt could land in the tear-down.
    if (System.nanoTime() - nextNanos < 0) {
      return;
    }
    nextNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS) / 2;
    Set<String> methods = methodsOfRunningTests();
    for (Map.Entry<Thread, StackTraceElement[]> entry : Thread.getAllStackTraces().entrySet()) {
      if (!isInside(methods, entry.getValue())) {
        continue;
      }
      Thread.State state = entry.getKey().getState();
      if (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING) {
        entry.getKey().interrupt();
      } else {
        // A busy thread gets an error at its next step instead. An interrupt would stay pending,
        // and close the channels that the tear-down writes to.
        Steps.stopOnce(() -> isInside(methods, new Throwable().getStackTrace()));
        LockSupport.parkNanos(WINDOW_NANOS);
        Steps.resume();
      }
    }
  }

  private static boolean isInside(Set<String> methods, StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      // A time-out may run the test's lambda on another thread.
      String name = frame.getMethodName().replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1");
      if (methods.contains(frame.getClassName() + "#" + name)) {
        return true;
      }
    }
    return false;
  }

  /** Names each running test's method once for each class that may declare it. */
  private Set<String> methodsOfRunningTests() {
    Set<String> methods = new HashSet<>();
    for (TestRun test : tests.running()) {
      try {
        Class<?> type = Class.forName(test.id.className, false, test.contextLoader);
        for (; type != null; type = type.getSuperclass()) {
          methods.add(type.getName() + "#" + test.id.name.split("[\\[(]", -1)[0]);
        }
      } catch (ClassNotFoundException | LinkageError e) {
        // The test is no method, but something like a scenario in a file, so it is left to end by
        // itself.
      }
    }
    return methods;
  }
}
