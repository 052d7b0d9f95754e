package dev.smartfl.internal.agent.boundary;

import dev.smartfl.internal.agent.journal.TestRun;
import java.util.Map;
import java.util.function.Supplier;

/** Hears of each test once, whichever frameworks wrap it. */
public interface TestObserver {
  /** A framework is loading: the build has finished setting this JVM up. */
  default void frameworkStarting() {}

  /** The JUnit Platform's configuration parameters, which need not be system properties. */
  default void configuredWith(Supplier<Map<String, String>> parameters) {}

  void started(TestRun test);

  void finished(TestRun test);
}
