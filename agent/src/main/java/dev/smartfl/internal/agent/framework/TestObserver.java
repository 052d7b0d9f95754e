package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.TestRun;

/** Hears of each test once, whichever frameworks wrap it. */
public interface TestObserver {
  /** A framework is loading: the build has finished setting this JVM up. */
  default void frameworkStarting() {}

  default void started(TestRun test) {}

  default void finished(TestRun test) {}
}
