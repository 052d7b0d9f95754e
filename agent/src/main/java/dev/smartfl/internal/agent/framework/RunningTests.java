package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of the running tests. Frameworks wrap one another, and tests may run tests, so only
 * the outermost start on a thread counts.
 */
public final class RunningTests {
  private final Map<String, TestRun> running = new HashMap<>();
  private final Set<Object> platformContainers = Collections.newSetFromMap(new IdentityHashMap<>());

  private final AllowedTests allowedTests;
  private final Journal journal;
  private TestObserver observer = new TestObserver() {};
  private @Nullable Throwable lastFailureOutsideTests;
  private boolean hookFailureReported;

  RunningTests(AllowedTests allowedTests, Journal journal) {
    this.allowedTests = allowedTests;
    this.journal = journal;
  }

  /** Replaces the observer. A rerun does so when it goes from tracing to experiments. */
  public void observeWith(TestObserver newObserver) {
    observer = newObserver;
  }

  public void frameworkStarting() {
    Secrets.learn();
    observer.frameworkStarting();
  }

  public synchronized void containerStarted(Object container) {
    if (!isInsideTest()) {
      platformContainers.add(container);
    }
  }

  /** Returns whether the container's start had counted. */
  public synchronized boolean containerFinished(Object container) {
    return platformContainers.remove(container);
  }

  synchronized boolean isInsidePlatform() {
    return !platformContainers.isEmpty();
  }

  synchronized List<TestRun> running() {
    return new ArrayList<>(running.values());
  }

  public synchronized boolean isInsideTest() {
    return testOnThisThread() != null;
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable TestRun testOnThisThread() {
    for (TestRun test : running.values()) {
      if (test.thread == Thread.currentThread()) {
        return test;
      }
    }
    return null;
  }

  /** In a rerun, this does not return for a test that is not allowed. */
  public void started(TestId id, Adapter adapter) {
    if (!isInsideTest()) {
      allowedTests.require(id);
    }
    begin(id, adapter);
  }

  private synchronized void begin(TestId id, Adapter adapter) {
    if (!isInsideTest() && !running.containsKey(keyOf(id))) {
      TestRun test = new TestRun(id, adapter.getClass().getClassLoader().getParent());
      running.put(keyOf(id), test);
      observer.started(test);
    }
  }

  /** A failure with no running test, as in class-level set-up, counts as a test of its own. */
  public synchronized void failed(TestId id, Adapter adapter, @Nullable Throwable failure) {
    TestRun test = running.get(keyOf(id));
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
  private boolean isLastFailureOutsideTests(@Nullable Throwable failure) {
    return failure != null && failure == lastFailureOutsideTests;
  }

  public synchronized void skipped(TestId id) {
    TestRun test = running.get(keyOf(id));
    if (test != null && test.outcome == Outcome.PASSED) {
      test.outcome = Outcome.SKIPPED;
    }
  }

  public synchronized void finished(TestId id) {
    TestRun test = running.remove(keyOf(id));
    if (test != null) {
      observer.finished(test);
    }
  }

  /** Fails and finishes this thread's test, whose end the framework will never report. */
  synchronized void abandonedOnThisThread(Throwable failure) {
    TestRun test = testOnThisThread();
    if (test != null) {
      test.fail(failure);
      finished(test.id);
    }
  }

  /** Forgets the running tests, since an error can end a run before they have finished. */
  public synchronized void forgetRunning() {
    running.clear();
    platformContainers.clear();
    lastFailureOutsideTests = null;
  }

  private static String keyOf(TestId id) {
    return id.framework + id.selector;
  }

  synchronized void hookFailed(String problem) {
    if (!hookFailureReported) {
      hookFailureReported = true;
      journal.gap(GapKind.FRAMEWORK_HOOK, "Some tests may have been missed (" + problem + ").");
    }
  }
}
