package dev.smartfl.internal.agent.boundary;

import dev.smartfl.internal.agent.journal.Framework;

/**
 * The framework methods that show how tests are set up, and mark their boundaries. Hooks work where
 * listeners do not: with auto-registration off, and in a loader that cannot see the agent's jar.
 */
public enum Hook {
  PLATFORM_PLAN(Owner.LISTENER_ADAPTER, "<init>", At.EXIT),
  PLATFORM_LISTENERS(Owner.LISTENERS, "<init>", At.EXIT),
  PLATFORM_GATE(Owner.NODE_TASK, "execute", At.GATE),
  PLATFORM_STARTED(Owner.LISTENER_ADAPTER, "executionStarted", At.ENTRY),
  PLATFORM_FINISHED(Owner.LISTENER_ADAPTER, "executionFinished", At.ENTRY),
  JUNIT4_BUILDING(Owner.RUNNER_BUILDER, "safeRunnerForClass", At.ENTRY),
  JUNIT4_BUILT(Owner.RUNNER_BUILDER, "safeRunnerForClass", At.EXIT),
  JUNIT4_LISTENER(Owner.NOTIFIER, "addListener", At.ENTRY),
  JUNIT4_STARTED(Owner.NOTIFIER, "fireTestStarted", At.ENTRY),
  JUNIT4_FAILED(Owner.NOTIFIER, "fireTestFailure", At.ENTRY),
  JUNIT4_SKIPPED(Owner.NOTIFIER, "fireTestAssumptionFailed", At.ENTRY),
  JUNIT4_IGNORED(Owner.NOTIFIER, "fireTestIgnored", At.ENTRY),
  JUNIT4_FINISHED(Owner.NOTIFIER, "fireTestFinished", At.ENTRY),
  JUNIT3_SUITE_MADE(Owner.SUITE, "<init>", At.EXIT),
  JUNIT3_SUITE_STARTED(Owner.SUITE, "run", At.ENTRY),
  JUNIT3_SUITE_FINISHED(Owner.SUITE, "run", At.EXIT),
  JUNIT3_DECORATOR_MADE(Owner.DECORATOR, "<init>", At.EXIT),
  JUNIT3_DECORATOR_STARTED(Owner.DECORATOR, "basicRun", At.ENTRY),
  JUNIT3_DECORATOR_FINISHED(Owner.DECORATOR, "basicRun", At.EXIT),
  JUNIT3_GATE(Owner.RESULT, "run", At.GATE),
  // At exit, so that a JUnit 4 runner which wraps the test has claimed it first.
  JUNIT3_STARTED(Owner.RESULT, "startTest", At.EXIT),
  JUNIT3_FAILED(Owner.RESULT, "addFailure", At.EXIT),
  JUNIT3_ERRED(Owner.RESULT, "addError", At.EXIT),
  JUNIT3_FINISHED(Owner.RESULT, "endTest", At.ENTRY),
  TESTNG_LISTENER(Owner.TESTNG, "addListener", At.ENTRY),
  TESTNG_RUN(Owner.TESTNG, "run", At.ENTRY);

  /** Where in the method the hook goes. */
  public enum At {
    ENTRY,
    /** What the method returns, if anything, takes the place of its second argument. */
    EXIT,
    /** At the entry, and in reruns only. The method returns at once if the hook refuses. */
    GATE
  }

  private enum Owner {
    LISTENER_ADAPTER(
        Framework.PLATFORM, "org/junit/platform/launcher/core/ExecutionListenerAdapter"),
    LISTENERS(
        Framework.PLATFORM, "org/junit/platform/launcher/core/CompositeTestExecutionListener"),
    NODE_TASK(Framework.PLATFORM, "org/junit/platform/engine/support/hierarchical/NodeTestTask"),
    RUNNER_BUILDER(Framework.JUNIT4, "org/junit/runners/model/RunnerBuilder"),
    NOTIFIER(Framework.JUNIT4, "org/junit/runner/notification/RunNotifier"),
    SUITE(Framework.JUNIT3, "junit/framework/TestSuite"),
    DECORATOR(Framework.JUNIT3, "junit/extensions/TestDecorator"),
    RESULT(Framework.JUNIT3, "junit/framework/TestResult"),
    TESTNG(Framework.TESTNG, "org/testng/TestNG");

    final Framework framework;
    final String internalName;

    Owner(Framework framework, String internalName) {
      this.framework = framework;
      this.internalName = internalName;
    }
  }

  public final String owner;
  public final String method;
  public final At at;
  private final Framework framework;
  private final String className;

  Hook(Owner owner, String method, At at) {
    this.framework = owner.framework;
    this.owner = owner.internalName;
    this.className = owner.internalName.replace('/', '.');
    this.method = method;
    this.at = at;
  }

  /** Called by the hooked method. Nothing that goes wrong here may reach the test run. */
  public void fire(Object receiver, Object first, Object second) {
    try {
      Tests.frameworkStarting();
      if (framework == Framework.PLATFORM || !Tests.isInsidePlatform()) {
        adapterFor(receiver).on(this, receiver, first, second);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      Tests.hookFailed(this + ": " + e);
    } catch (VirtualMachineError e) {
      // The test has used up the memory or the stack, and stays unfinished.
    }
  }

  /** Called by the method of a gate. A test that another test runs is that test's own affair. */
  public boolean refuses(Object receiver, Object first, Object second) {
    try {
      return !Tests.isInsideTest() && adapterFor(receiver).refuses(receiver, first);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The test is checked again when its start is announced.
      return false;
    }
  }

  /** A build tool's subclass may have another loader than the framework. */
  private Adapter adapterFor(Object receiver) throws ReflectiveOperationException {
    Class<?> type = receiver.getClass();
    while (!type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return Adapters.of(framework, type.getClassLoader());
  }
}
