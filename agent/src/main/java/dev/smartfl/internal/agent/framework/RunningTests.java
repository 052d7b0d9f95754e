package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps track of the running tests. Frameworks wrap one another, and tests may run tests, so only
 * the outermost start on a thread counts.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // Kept only to know it when it is reported again.
public final class RunningTests {
  private static final Map<String, TestRun> RUNNING = new HashMap<>();
  private static final Set<Object> PLATFORM_CONTAINERS =
      Collections.newSetFromMap(new IdentityHashMap<>());

  private static TestObserver observer;
  private static Journal journal;
  private static Throwable lastFailureOutsideTests;
  private static boolean hookFailureReported;

  private RunningTests() {}

  public static void observeWith(TestObserver testObserver, Journal gapJournal) {
    observer = testObserver;
    journal = gapJournal;
  }

  public static void frameworkStarting() {
    Secrets.learn();
    observer.frameworkStarting();
  }

  public static synchronized void containerStarted(Object container) {
    if (!isInsideTest()) {
      PLATFORM_CONTAINERS.add(container);
    }
  }

  /** Returns whether the container's start had counted. */
  public static synchronized boolean containerFinished(Object container) {
    return PLATFORM_CONTAINERS.remove(container);
  }

  static synchronized boolean isInsidePlatform() {
    return !PLATFORM_CONTAINERS.isEmpty();
  }

  static synchronized List<TestRun> running() {
    return new ArrayList<>(RUNNING.values());
  }

  public static synchronized boolean isInsideTest() {
    return testOnThisThread() != null;
  }

  @SuppressWarnings("ReferenceEquality")
  private static TestRun testOnThisThread() {
    for (TestRun test : RUNNING.values()) {
      if (test.thread == Thread.currentThread()) {
        return test;
      }
    }
    return null;
  }

  /** In a rerun, this does not return for a test without a permit. */
  public static void started(TestId id, Adapter adapter) {
    if (!isInsideTest()) {
      AllowedTests.require(id);
    }
    begin(id, adapter);
  }

  private static synchronized void begin(TestId id, Adapter adapter) {
    if (!isInsideTest() && !RUNNING.containsKey(keyOf(id))) {
      TestRun test = new TestRun(id, adapter.getClass().getClassLoader().getParent());
      RUNNING.put(keyOf(id), test);
      observer.started(test);
    }
  }

  /** A failure with no running test, as in class-level set-up, counts as a test of its own. */
  public static synchronized void failed(TestId id, Adapter adapter, Throwable failure) {
    TestRun test = RUNNING.get(keyOf(id));
    if (test != null) {
      test.fail(failure);
    } else if (!isInsideTest() && !isLastFailureOutsideTests(failure)) {
      lastFailureOutsideTests = failure;
      begin(id, adapter);
      failed(id, adapter, failure);
      finished(id);
    }
  }

  @SuppressWarnings("ReferenceEquality") // The user's equals() is never called.
  private static boolean isLastFailureOutsideTests(Throwable failure) {
    return failure != null && failure == lastFailureOutsideTests;
  }

  public static synchronized void skipped(TestId id) {
    TestRun test = RUNNING.get(keyOf(id));
    if (test != null && test.outcome == Outcome.PASSED) {
      test.outcome = Outcome.SKIPPED;
    }
  }

  public static synchronized void finished(TestId id) {
    TestRun test = RUNNING.remove(keyOf(id));
    if (test != null) {
      observer.finished(test);
    }
  }

  /** The framework will not report this test's end. */
  static synchronized void abandonedOnThisThread(Throwable failure) {
    TestRun test = testOnThisThread();
    if (test != null) {
      test.fail(failure);
      finished(test.id);
    }
  }

  /** An error can end a run before its tests have finished. */
  public static synchronized void forgetRunning() {
    RUNNING.clear();
    PLATFORM_CONTAINERS.clear();
    lastFailureOutsideTests = null;
  }

  private static String keyOf(TestId id) {
    return id.framework + id.selector;
  }

  static synchronized void hookFailed(String problem) {
    if (!hookFailureReported) {
      hookFailureReported = true;
      journal.gap(GapKind.FRAMEWORK_HOOK, "Some tests may have been missed (" + problem + ").");
    }
  }
}
