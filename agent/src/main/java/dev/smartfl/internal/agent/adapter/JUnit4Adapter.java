package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.Adapter;
import dev.smartfl.internal.agent.framework.Hook;
import dev.smartfl.internal.agent.framework.Hook.At;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunNotifier;

/** Follows and reruns tests of JUnit 4, with any runner. */
public final class JUnit4Adapter implements Adapter {
  /** See {@link Adapter}. */
  public static final class Hooks {
    private static final Hook.Owner RUNNER_BUILDER =
        new Hook.Owner(Framework.JUNIT4, "org/junit/runners/model/RunnerBuilder");
    private static final Hook.Owner NOTIFIER =
        new Hook.Owner(Framework.JUNIT4, "org/junit/runner/notification/RunNotifier");

    public static final Hook BUILDING = RUNNER_BUILDER.hook("safeRunnerForClass", At.ENTRY);
    public static final Hook BUILT = RUNNER_BUILDER.hook("safeRunnerForClass", At.EXIT);
    public static final Hook LISTENER = NOTIFIER.hook("addListener", At.ENTRY);
    public static final Hook STARTED = NOTIFIER.hook("fireTestStarted", At.ENTRY);
    public static final Hook FAILED = NOTIFIER.hook("fireTestFailure", At.ENTRY);
    public static final Hook SKIPPED = NOTIFIER.hook("fireTestAssumptionFailed", At.ENTRY);
    public static final Hook IGNORED = NOTIFIER.hook("fireTestIgnored", At.ENTRY);
    public static final Hook FINISHED = NOTIFIER.hook("fireTestFinished", At.ENTRY);

    private Hooks() {}
  }

  private final TestJvm jvm;
  private final JUnit4Roots roots;
  private final JUnit4Rerun rerun;

  public JUnit4Adapter(TestJvm jvm) {
    this.jvm = jvm;
    roots = new JUnit4Roots(jvm.tests);
    rerun = new JUnit4Rerun(jvm, roots);
  }

  @Override
  public void on(Hook hook, Object receiver, Object first, Object second) {
    if (hook == Hooks.BUILDING) {
      roots.building();
    } else if (hook == Hooks.BUILT) {
      roots.built((Class<?>) first, (Runner) second);
    } else if (hook == Hooks.LISTENER) {
      // Listeners that come after the first runner are that runner's own, and it adds them again in
      // a rerun.
      if (roots.isEmpty() && first != null) {
        jvm.listeners.note(Framework.JUNIT4, first.getClass());
      }
    } else if (hook == Hooks.STARTED) {
      started((RunNotifier) receiver, roots.start((Description) first));
    } else if (hook == Hooks.FAILED) {
      Failure failure = (Failure) first;
      jvm.tests.failed(roots.idOf(failure.getDescription()), this, failure.getException());
    } else if (hook == Hooks.SKIPPED) {
      jvm.tests.skipped(roots.idOf(((Failure) first).getDescription()));
    } else {
      TestId id = roots.finish((Description) first);
      // Some runners start a test before they decide to ignore it, and then never finish it.
      if (hook == Hooks.IGNORED) {
        jvm.tests.skipped(id);
      }
      jvm.tests.finished(id);
    }
  }

  private void started(RunNotifier notifier, TestId id) {
    if (jvm.tests.isInsideTest() || jvm.allowedTests.contains(id.selector)) {
      jvm.tests.started(id, this);
    } else {
      // The hooked method then throws, and the class's tear-down still runs.
      notifier.pleaseStop();
      rerun.stoppedBefore(id);
    }
  }

  @Override
  public @Nullable String selectorOf(Object test, String rootClass) {
    JUnit4Tree tree = roots.latestOf(rootClass);
    List<JUnit4Tree.Node> nodes =
        tree == null ? Collections.emptyList() : tree.matches((Description) test);
    return nodes.isEmpty() ? null : nodes.get(0).selector;
  }

  @Override
  public void run(List<TestId> tests) throws ClassNotFoundException {
    for (Map.Entry<String, Set<String>> entry : JUnitNames.selectorsByRoot(tests).entrySet()) {
      rerun.run(jvm.loadTestClass(entry.getKey()), entry.getValue());
    }
  }
}
