package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.framework.AllowedTests;
import dev.smartfl.internal.agent.framework.TestInterrupter;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends a rerun JVM without cutting off a tear-down that matters. */
final class RerunExit {
  private static final long POLL_MILLIS = 50;

  private final DriverChannel driver;
  private final AllowedTests allowedTests;
  private final TestInterrupter interrupter;

  RerunExit(DriverChannel driver, AllowedTests allowedTests, TestInterrupter interrupter) {
    this.driver = driver;
    this.allowedTests = allowedTests;
    this.interrupter = interrupter;
  }

  void exit() {
    driver.takeNoMoreCommands();
    // In the sandbox no tear-down matters, since the driver deletes all that the tests made.
    if (Sandbox.isOn()) {
      Sandbox.exemptThisThread();
      Runtime.getRuntime().halt(0);
    }
    awaitTearDown();
    Runtime.getRuntime().exit(0);
  }

  /** Lets the running test end, or interrupts it, and waits until its framework has torn down. */
  void awaitTearDown() {
    driver.takeNoMoreCommands();
    allowedTests.startNoMore();
    for (long waited = POLL_MILLIS; driver.isBusy(); waited += POLL_MILLIS) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      Thread.interrupted();
      if (waited % TestInterrupter.PAUSE_MILLIS == 0) {
        interrupter.interrupt();
      }
    }
  }

  /** Whether it is the agent that is ending the JVM, and not a test. */
  boolean hasBegun() {
    return driver.isClosing();
  }
}
