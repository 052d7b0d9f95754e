package dev.smartfl.internal.agent.experiment;

import dev.smartfl.internal.agent.framework.Stacks;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.framework.TestObserver;
import dev.smartfl.internal.agent.framework.VintageIds;
import dev.smartfl.internal.agent.journal.EnumNames;
import dev.smartfl.internal.agent.journal.Failures;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.limit.Steps;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import dev.smartfl.internal.agent.probe.sandbox.Checkpoint;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs one test at a time and sums up how it ended. */
final class TrialRunner implements TestObserver {

  /** The JVM takes this part of a message from the bytecode, which mutation sites change. */
  private static final Pattern NULL_EXPRESSION = Pattern.compile(" because .{1,500}? is null");

  private final Map<String, TestId> fastestIds = new HashMap<>();
  private final TestJvm jvm;
  private final Watchdog watchdog;
  private long timeoutMillis;

  /** The first action that the sandbox refused before the test ended. */
  private volatile @Nullable String refusal;

  private volatile @Nullable String awaited;
  private volatile @Nullable TestRun ended;

  TrialRunner(TestJvm jvm, Watchdog watchdog) {
    this.jvm = jvm;
    this.watchdog = watchdog;
  }

  @Override
  public void finished(TestRun test) {
    if (test.id.selector.equals(awaited)) {
      ended = test;
    }
  }

  /** Once the test has ended, nothing that its class or a reporter does changes the outcome. */
  void noteRefusal(String action) {
    if (awaited != null && ended == null && refusal == null) {
      refusal = action;
      Steps.stop();
    }
  }

  /**
   * Runs a test and returns, separated by spaces: the outcome, the steps taken, the test's line
   * that failed, three hashes of the failure, and a cause. The cause is the action that the sandbox
   * refused, the exception's class, or "-".
   */
  String run(TestId test, long stepLimit, long timeoutMillis, Runnable activateMutation) {
    // Past the limit every step throws, which would spoil a tear-down that matters.
    long maxSteps = Sandbox.isOn() ? stepLimit : Long.MAX_VALUE;
    this.timeoutMillis = timeoutMillis;
    TestId id = fastestIds.getOrDefault(test.selector, withoutPlatform(test));
    execute(id, maxSteps, activateMutation);
    if (ended == null && !id.equals(test) && !fastestIds.containsKey(test.selector)) {
      id = test;
      execute(id, maxSteps, activateMutation);
    }
    fastestIds.put(test.selector, id);
    TrialOutcome outcome = outcome();
    long steps = Steps.taken();
    Steps.start(maxSteps);
    Checkpoint.restore();
    Throwable failure = ended == null ? null : ended.failure;
    String thrown = failure == null ? "-" : failure.getClass().getName();
    // Spaces separate the parts of the answer.
    String cause = refusal == null ? thrown : Secrets.mask(refusal).replace(' ', '\t');
    return EnumNames.of(outcome) + " " + steps + " " + fingerprint(failure, test) + " " + cause;
  }

  private void execute(TestId test, long maxSteps, Runnable activateMutation) {
    awaited = test.selector;
    ended = null;
    refusal = null;
    activateMutation.run();
    Steps.start(maxSteps);
    watchdog.start(timeoutMillis);
    try {
      jvm.run(test.framework, Collections.singletonList(test));
    } catch (Exception | Error e) {
      // JUnit lets some errors through, such as running out of memory.
      ended = null;
    } finally {
      awaited = null;
      watchdog.stop();
      ActiveMutation.deactivate();
      jvm.tests.forgetRunning();
    }
  }

  private TrialOutcome outcome() {
    if (refusal != null) {
      return TrialOutcome.REFUSED;
    }
    if (Steps.ranOut() || watchdog.hasFired()) {
      return TrialOutcome.ENDLESS;
    }
    if (ended == null || ended.outcome == Outcome.SKIPPED) {
      return TrialOutcome.MISSING;
    }
    return ended.outcome == Outcome.PASSED ? TrialOutcome.PASSED : TrialOutcome.FAILED;
  }

  /** The Platform's discovery takes many times longer than a typical JUnit 4 test. */
  private TestId withoutPlatform(TestId test) {
    String selector = VintageIds.junit4SelectorIn(test.selector);
    if (selector == null || jvm.listeners.anyExist()) {
      return test;
    }
    return new TestId(Framework.JUNIT4, test.className, "", selector);
  }

  private static String fingerprint(@Nullable Throwable failure, TestId test) {
    if (failure == null) {
      return "0 0 0 0";
    }
    StackTraceElement[] stack = failure.getStackTrace();
    int testLine = Stacks.lineOfTestMethod(stack, test.className);
    int place =
        Objects.hash(
            failure.getClass().getName(), stack.length == 0 ? 0 : stack[0].getLineNumber());
    int message = NULL_EXPRESSION.matcher(Failures.messageOf(failure)).replaceAll("").hashCode();
    return testLine
        + " "
        + place
        + " "
        + message
        + " "
        + ProjectCopy.withOriginalPaths(Failures.storedMessage(failure)).hashCode();
  }
}
