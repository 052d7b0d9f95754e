package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.TestRun;

/** Is told of each test once, however many frameworks wrap it. */
public interface TestObserver {
  /** Called when a framework loads, which means that the build has finished setting this JVM up. */
  default void frameworkStarting() {}

  default void started(TestRun test) {}

  default void finished(TestRun test) {}
}
