package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.TestId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Speaks one test framework's API. Each adapter has a public constructor that takes the {@link
 * TestJvm}, and declares its {@link Hook}s in a public nested class {@code Hooks}. The boot loader
 * defines that class, so it may name the framework's classes only in strings.
 */
public interface Adapter {
  /** Turns a hooked call into calls to {@link RunningTests} and {@link FrameworkConfig}. */
  void on(Hook hook, Object receiver, Object first, Object second);

  /** Whether the test that a gate's method is about to run must be skipped. */
  default boolean refuses(Object receiver, Object first) throws ReflectiveOperationException {
    return false;
  }

  /** Tells a framework that wraps this one the selector of a test, if this adapter knows it. */
  default @Nullable String selectorOf(Object test, String rootClass) {
    return null;
  }

  /** Runs tests by their selectors, one at a time, in the first run's {@link FrameworkConfig}. */
  void run(List<TestId> tests) throws ReflectiveOperationException;
}
