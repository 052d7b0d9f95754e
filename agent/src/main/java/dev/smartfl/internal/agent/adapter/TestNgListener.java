package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.Adapter;
import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.testng.IConfigurationListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;
import org.testng.xml.XmlTest;

/**
 * Follows one TestNG run. TestNG 6 has no default methods, and would fail the user's build without
 * the empty ones here.
 */
final class TestNgListener implements ITestListener, IConfigurationListener {
  /** Marks a result for the {@link TestNgGate}, which TestNG calls next. */
  static final String NOT_ALLOWED = "smartfl.unpermitted";

  private final TestJvm jvm;
  private final Adapter adapter;
  private final Map<XmlTest, TestNgContext> contexts =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<String, Integer> invocationCounts = new ConcurrentHashMap<>();

  @SuppressWarnings("ThreadLocalUsage") // A run inside a test must not see the outer run's test.
  private final ThreadLocal<TestId> running = new ThreadLocal<>();

  TestNgListener(TestJvm jvm, Adapter adapter) {
    this.jvm = jvm;
    this.adapter = adapter;
  }

  @Override
  public void onStart(ITestContext context) {
    if (!jvm.tests.isInsideTest()) {
      contextOf(context.getCurrentXmlTest()).note(context, jvm.listeners);
    }
  }

  private TestNgContext contextOf(XmlTest test) {
    FrameworkConfig config = jvm.config;
    return contexts.computeIfAbsent(test, key -> TestNgContext.of(config, key));
  }

  private TestNgContext contextOf(ITestResult result) {
    return contextOf(result.getTestClass().getXmlTest());
  }

  @Override
  public void onTestStart(ITestResult result) {
    String className = result.getTestClass().getRealClass().getName();
    String method = result.getMethod().getMethodName();
    String context = JUnitNames.SEPARATOR + contextOf(result).id;
    int invocation = invocationCounts.merge(className + "#" + method + context, 1, Integer::sum);
    boolean repeats = invocation > 1 || result.getParameters().length > 0;
    String name = repeats ? method + "[" + invocation + "]" : method;
    String selector = className + "#" + method + "#" + invocation + context;
    if (!jvm.tests.isInsideTest() && !jvm.allowedTests.contains(selector)) {
      result.setAttribute(NOT_ALLOWED, true);
      return;
    }
    running.set(new TestId(Framework.TESTNG, className, name, selector));
    jvm.tests.started(running.get(), adapter);
  }

  @Override
  public void onTestSuccess(ITestResult result) {
    finish();
  }

  @Override
  public void onTestFailure(ITestResult result) {
    if (running.get() == null) {
      onTestStart(result);
    }
    if (running.get() != null) {
      jvm.tests.failed(running.get(), adapter, result.getThrowable());
    }
    finish();
  }

  @Override
  public void onTestSkipped(ITestResult result) {
    if (running.get() != null) {
      jvm.tests.skipped(running.get());
    }
    finish();
  }

  @Override
  public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
    onTestSkipped(result);
  }

  private void finish() {
    if (running.get() != null) {
      jvm.tests.finished(running.get());
      running.remove();
    }
  }

  @Override
  public void onConfigurationFailure(ITestResult result) {
    String className = result.getTestClass().getRealClass().getName();
    String selector = className + JUnitNames.SEPARATOR + contextOf(result).id;
    TestId id = new TestId(Framework.TESTNG, className, "", selector);
    onConfigurationSuccess(result);
    jvm.tests.failed(id, adapter, result.getThrowable());
  }

  @Override
  public void onConfigurationSuccess(ITestResult result) {
    contextOf(result).noteSetUp(result.getMethod());
  }

  @Override
  public void onConfigurationSkip(ITestResult result) {}

  @Override
  public void onFinish(ITestContext context) {}
}
