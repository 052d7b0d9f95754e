package dev.smartfl.internal.agent.boundary;

import dev.smartfl.internal.agent.journal.TestId;
import java.util.List;
import java.util.Map;

/** Speaks one test framework's API. */
public interface Adapter {
  /** Turns a hooked call into calls to {@link Tests}. */
  void on(Hook hook, Object receiver, Object first, Object second);

  /** Runs tests by their selectors, one at a time, writing no report. */
  void run(List<TestId> tests, Map<String, String> configuration)
      throws ReflectiveOperationException;
}
