package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.boundary.Adapter;
import dev.smartfl.internal.agent.boundary.Hook;
import dev.smartfl.internal.agent.boundary.Tests;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import junit.extensions.TestDecorator;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** JUnit 3. */
public final class JUnit3Adapter implements Adapter {
  @Override
  public void on(Hook hook, Object receiver, Object first, Object second) {
    TestId id = idOf((Test) first);
    if (hook == Hook.JUNIT3_STARTED) {
      Tests.started(id, this);
    } else if (hook == Hook.JUNIT3_FINISHED) {
      Tests.finished(id);
    } else {
      Tests.failed(id, this, (Throwable) second);
    }
  }

  private static TestId idOf(Test test) {
    if (test instanceof TestDecorator) {
      return idOf(((TestDecorator) test).getTest());
    }
    String display = test.getClass().getName();
    if (test instanceof TestCase) {
      display = ((TestCase) test).getName() + "(" + display + ")";
    } else if (test instanceof TestSuite && ((TestSuite) test).getName() != null) {
      display = ((TestSuite) test).getName();
    }
    return JUnitNames.parse(Framework.JUNIT3, display);
  }

  @Override
  public void run(List<TestId> tests, Map<String, String> configuration)
      throws ReflectiveOperationException {
    for (Map.Entry<String, Set<String>> entry : JUnitNames.selectorsByClass(tests).entrySet()) {
      Set<String> selectors = entry.getValue();
      boolean wholeClass = selectors.contains(entry.getKey());
      // Filtering here and not in the suite keeps the set-up of any decorators.
      TestResult result =
          new TestResult() {
            @Override
            protected void run(TestCase test) {
              if (wholeClass || selectors.contains(idOf(test).selector)) {
                super.run(test);
              }
            }
          };
      suiteOf(JUnitNames.load(entry.getKey())).run(result);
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
