package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.Adapter;
import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.Hook;
import dev.smartfl.internal.agent.framework.Hook.At;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestPlan;

/** Follows and reruns tests of JUnit 5 and 6, and of every other engine on the JUnit Platform. */
public final class PlatformAdapter implements Adapter {
  /** See {@link Adapter}. */
  public static final class Hooks {
    private static final Hook.Owner LISTENER_ADAPTER =
        new Hook.Owner(
            Framework.PLATFORM, "org/junit/platform/launcher/core/ExecutionListenerAdapter");
    private static final Hook.Owner COMPOSITE_LISTENER =
        new Hook.Owner(
            Framework.PLATFORM, "org/junit/platform/launcher/core/CompositeTestExecutionListener");
    private static final Hook.Owner NODE_TASK =
        new Hook.Owner(
            Framework.PLATFORM, "org/junit/platform/engine/support/hierarchical/NodeTestTask");

    public static final Hook PLAN = LISTENER_ADAPTER.hook("<init>", At.EXIT);
    public static final Hook LISTENERS = COMPOSITE_LISTENER.hook("<init>", At.EXIT);
    public static final Hook GATE = NODE_TASK.hook("execute", At.GATE);
    public static final Hook STARTED = LISTENER_ADAPTER.hook("executionStarted", At.ENTRY);
    public static final Hook FINISHED = LISTENER_ADAPTER.hook("executionFinished", At.ENTRY);

    private Hooks() {}
  }

  private final TestJvm jvm;
  private final PlatformIds ids;
  private final PlatformRerun rerun;

  /** Ids are kept while their tests run, since making one can take longer than the test. */
  private final Map<TestDescriptor, TestId> runningIds =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private boolean hasSeenPlan;

  public PlatformAdapter(TestJvm jvm) {
    this.jvm = jvm;
    ids = new PlatformIds(jvm);
    rerun = new PlatformRerun(jvm, ids);
  }

  @Override
  public void on(Hook hook, Object receiver, Object first, Object second) {
    if (hook == Hooks.STARTED) {
      started((TestDescriptor) first);
    } else if (hook == Hooks.FINISHED) {
      finished((TestDescriptor) first, (TestExecutionResult) second);
    } else if (hook == Hooks.PLAN) {
      noteParameters((TestPlan) first);
    } else if (!hasSeenPlan) {
      for (Object listener : (List<?>) first) {
        jvm.listeners.note(Framework.PLATFORM, listener.getClass());
      }
    }
  }

  private void started(TestDescriptor descriptor) {
    if (isTest(descriptor)) {
      TestId id = ids.idOf(descriptor);
      runningIds.put(descriptor, id);
      jvm.tests.started(id, this);
    } else {
      jvm.tests.containerStarted(descriptor);
    }
  }

  private void finished(TestDescriptor descriptor, TestExecutionResult result) {
    boolean wasContainer = jvm.tests.containerFinished(descriptor);
    boolean hasFailed = result.getStatus() == TestExecutionResult.Status.FAILED;
    if (wasContainer ? !hasFailed : !descriptor.isTest()) {
      return;
    }
    TestId started = runningIds.remove(descriptor);
    TestId id = started != null ? started : ids.idOf(descriptor);
    if (hasFailed) {
      jvm.tests.failed(id, this, result.getThrowable().orElse(null));
    } else if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      jvm.tests.skipped(id);
    }
    jvm.tests.finished(id);
  }

  /** A descriptor that is both counts as a container, since its children are the real tests. */
  private static boolean isTest(TestDescriptor descriptor) {
    return descriptor.isTest() && !descriptor.isContainer();
  }

  /** Notes the first plan's parameters. Later plans may belong to tests that run tests. */
  private void noteParameters(TestPlan plan) {
    if (hasSeenPlan) {
      return;
    }
    hasSeenPlan = true;
    try {
      ConfigurationParameters parameters = plan.getConfigurationParameters();
      for (String key : parameters.keySet()) {
        String value = parameters.get(key).orElse(null);
        if (value != null && !value.equals(System.getProperty(key))) {
          jvm.config.note(FrameworkConfig.PLATFORM_PARAMETERS + key, value);
        }
      }
    } catch (NoSuchMethodError | AbstractMethodError launcherBefore19) {
      // System properties and junit-platform.properties still reach the rerun.
    }
  }

  /** Jupiter, Spock, Cucumber and most other engines run each test and container as such a task. */
  @Override
  public boolean refuses(Object task, Object unused) throws ReflectiveOperationException {
    Field field = task.getClass().getDeclaredField("testDescriptor");
    field.setAccessible(true);
    TestDescriptor descriptor = (TestDescriptor) field.get(task);
    return !descriptor.isRoot()
        && !jvm.allowedTests.containsAnyAtOrBelow(ids.selectorOf(descriptor));
  }

  @Override
  public void run(List<TestId> tests) {
    rerun.run(tests);
  }
}
