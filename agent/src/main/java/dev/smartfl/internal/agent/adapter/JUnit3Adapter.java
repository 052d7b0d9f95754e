package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.Adapter;
import dev.smartfl.internal.agent.framework.Hook;
import dev.smartfl.internal.agent.framework.Hook.At;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import junit.extensions.TestDecorator;
import junit.framework.Protectable;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** Follows and reruns tests of JUnit 3. */
public final class JUnit3Adapter implements Adapter {
  /** See {@link Adapter}. */
  public static final class Hooks {
    private static final Hook.Owner SUITE =
        new Hook.Owner(Framework.JUNIT3, "junit/framework/TestSuite");
    private static final Hook.Owner DECORATOR =
        new Hook.Owner(Framework.JUNIT3, "junit/extensions/TestDecorator");
    private static final Hook.Owner RESULT =
        new Hook.Owner(Framework.JUNIT3, "junit/framework/TestResult");

    public static final Hook SUITE_MADE = SUITE.hook("<init>", At.EXIT);
    public static final Hook SUITE_STARTED = SUITE.hook("run", At.ENTRY);
    public static final Hook SUITE_FINISHED = SUITE.hook("run", At.EXIT);
    public static final Hook DECORATOR_MADE = DECORATOR.hook("<init>", At.EXIT);
    public static final Hook DECORATOR_STARTED = DECORATOR.hook("basicRun", At.ENTRY);
    public static final Hook DECORATOR_FINISHED = DECORATOR.hook("basicRun", At.EXIT);
    public static final Hook GATE = RESULT.hook("run", At.GATE);
    // This hook is at the exit, so that a JUnit 4 runner which wraps the test has claimed it first.
    public static final Hook STARTED = RESULT.hook("startTest", At.EXIT);
    public static final Hook FAILED = RESULT.hook("addFailure", At.EXIT);
    public static final Hook ERRED = RESULT.hook("addError", At.EXIT);
    public static final Hook FINISHED = RESULT.hook("endTest", At.ENTRY);

    private Hooks() {}
  }

  /** For each suite or decorator, the class whose {@code suite} method made it. */
  private final Map<Object, String> suiteClasses = Collections.synchronizedMap(new WeakHashMap<>());

  /** The outermost running suite that a {@code suite} method made. */
  @SuppressWarnings("ThreadLocalUsage")
  private final InheritableThreadLocal<Object> root = new InheritableThreadLocal<>();

  private final Set<String> allowedNames = new HashSet<>();
  private final TestJvm jvm;

  public JUnit3Adapter(TestJvm jvm) {
    this.jvm = jvm;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void on(Hook hook, Object receiver, Object first, Object second) {
    if (hook == Hooks.SUITE_MADE || hook == Hooks.DECORATOR_MADE) {
      noteSuiteClass(receiver);
    } else if (hook == Hooks.SUITE_STARTED || hook == Hooks.DECORATOR_STARTED) {
      if (root.get() == null && suiteClasses.containsKey(receiver)) {
        root.set(receiver);
      }
    } else if (hook == Hooks.SUITE_FINISHED || hook == Hooks.DECORATOR_FINISHED) {
      if (root.get() == receiver) {
        root.remove();
      }
    } else if (hook == Hooks.STARTED) {
      jvm.tests.started(idOf((Test) first), this);
    } else if (hook == Hooks.FINISHED) {
      jvm.tests.finished(idOf((Test) first));
    } else {
      jvm.tests.failed(idOf((Test) first), this, (Throwable) second);
    }
  }

  private void noteSuiteClass(Object suite) {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getMethodName().equals("suite")) {
        suiteClasses.put(suite, frame.getClassName());
      }
    }
  }

  private TestId idOf(Test test) {
    String display = displayOf(test);
    TestId id = JUnitNames.parse(Framework.JUNIT3, display, JUnitNames.label(display));
    // A decorator's own set-up runs outside the method that is hooked, so it may have no root.
    String suiteClass = suiteClasses.get(root.get() != null ? root.get() : test);
    if (suiteClass == null || suiteClass.equals(id.className)) {
      return id;
    }
    return new TestId(
        id.framework, id.className, id.name, id.selector + JUnitNames.SEPARATOR + suiteClass);
  }

  private static String displayOf(Test test) {
    if (test instanceof TestDecorator) {
      return displayOf(((TestDecorator) test).getTest());
    }
    if (test instanceof TestCase) {
      return ((TestCase) test).getName() + "(" + test.getClass().getName() + ")";
    }
    String name = test instanceof TestSuite ? ((TestSuite) test).getName() : null;
    return name != null ? name : test.getClass().getName();
  }

  /** This gate also works under JUnit 4 and the Platform, whose filters miss nested suites. */
  @Override
  public boolean refuses(Object result, Object test) {
    return !isRequested((Test) test);
  }

  private synchronized boolean isRequested(Test test) {
    String name = JUnitNames.label(displayOf(test));
    boolean isWholeClassWanted = false;
    for (TestId wanted : jvm.allowedTests.requested()) {
      String display = JUnitNames.displayIn(wanted.selector);
      if (display.equals(name)) {
        return true;
      }
      isWholeClassWanted |= !display.endsWith(")");
    }
    if (isWholeClassWanted && allowedNames.isEmpty()) {
      for (String selector : jvm.allowedTests.selectors()) {
        allowedNames.add(JUnitNames.displayIn(selector));
      }
    }
    return isWholeClassWanted && allowedNames.contains(name);
  }

  private boolean holdsRequestedTest(Test test) {
    if (test instanceof TestDecorator) {
      return holdsRequestedTest(((TestDecorator) test).getTest());
    }
    for (int i = 0; test instanceof TestSuite && i < ((TestSuite) test).testCount(); i++) {
      if (holdsRequestedTest(((TestSuite) test).testAt(i))) {
        return true;
      }
    }
    return isRequested(test);
  }

  @Override
  public void run(List<TestId> tests) throws ReflectiveOperationException {
    for (String rootClass : JUnitNames.selectorsByRoot(tests).keySet()) {
      root.remove();
      // The gate skips other tests. This override skips the set-up that only they need.
      TestResult result =
          new TestResult() {
            @Override
            public void runProtected(Test test, Protectable work) {
              if (holdsRequestedTest(test)) {
                super.runProtected(test, work);
              }
            }
          };
      suiteOf(jvm.loadTestClass(rootClass)).run(result);
    }
  }

  private static Test suiteOf(Class<?> type) throws ReflectiveOperationException {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals("suite")
          && method.getParameterCount() == 0
          && Modifier.isStatic(method.getModifiers())) {
        return (Test) method.invoke(null);
      }
    }
    return new TestSuite(type);
  }
}
