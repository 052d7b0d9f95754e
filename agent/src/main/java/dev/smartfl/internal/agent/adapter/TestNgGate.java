package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.AllowedTests;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.SkipException;

/** Keeps a TestNG rerun to allowed tests. TestNG itself adds those that a test depends on. */
final class TestNgGate implements IMethodInterceptor, IInvokedMethodListener {
  private final AllowedTests allowedTests;
  private final TestNgContext context;
  private final Map<String, Set<String>> methodsByClass;

  TestNgGate(
      AllowedTests allowedTests, TestNgContext context, Map<String, Set<String>> methodsByClass) {
    this.allowedTests = allowedTests;
    this.context = context;
    this.methodsByClass = methodsByClass;
  }

  @Override
  public List<IMethodInstance> intercept(List<IMethodInstance> methods, ITestContext unused) {
    List<IMethodInstance> selected = new ArrayList<>();
    for (IMethodInstance instance : methods) {
      ITestNGMethod method = instance.getMethod();
      String className = method.getTestClass().getRealClass().getName();
      Set<String> wanted = methodsByClass.get(className);
      String first =
          className + "#" + method.getMethodName() + "#1" + JUnitNames.SEPARATOR + context.id;
      // If a class's set-up failed before any test, all its tests are kept, since otherwise the
      // set-up would not run.
      if (wanted != null && (wanted.isEmpty() || allowedTests.contains(first))) {
        selected.add(instance);
      }
    }
    return selected;
  }

  @Override
  public void beforeInvocation(IInvokedMethod method, ITestResult result) {
    if (method.isTestMethod() && result.getAttribute(TestNgListener.NOT_ALLOWED) != null) {
      throw new SkipException("smartfl does not run this test again");
    }
  }

  @Override
  public void afterInvocation(IInvokedMethod method, ITestResult result) {}
}
