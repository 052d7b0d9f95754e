package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.boundary.Adapter;
import dev.smartfl.internal.agent.boundary.Tests;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.testng.IConfigurationListener;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestResult;

/** Follows one TestNG run. TestNG 6 has no default methods, so the empty ones are needed. */
final class TestNgListener implements ITestListener, IConfigurationListener {
  private final Adapter adapter;
  private final Map<String, Integer> invocationCounts = new ConcurrentHashMap<>();

  @SuppressWarnings("ThreadLocalUsage") // A run inside a test must not see the outer run's test.
  private final ThreadLocal<TestId> running = new ThreadLocal<>();

  TestNgListener(Adapter adapter) {
    this.adapter = adapter;
  }

  @Override
  public void onStart(ITestContext context) {
    Tests.configuredWith(() -> new HashMap<>(context.getCurrentXmlTest().getAllParameters()));
  }

  @Override
  public void onTestStart(ITestResult result) {
    String className = result.getTestClass().getRealClass().getName();
    String method = result.getMethod().getMethodName();
    int invocation = invocationCounts.merge(className + "#" + method, 1, Integer::sum);
    boolean repeats = invocation > 1 || result.getParameters().length > 0;
    String name = repeats ? method + "[" + invocation + "]" : method;
    String selector = className + "#" + method + "#" + invocation;
    running.set(new TestId(Framework.TESTNG, className, name, selector));
    Tests.started(running.get(), adapter);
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
    Tests.failed(running.get(), adapter, result.getThrowable());
    finish();
  }

  @Override
  public void onTestSkipped(ITestResult result) {
    if (running.get() != null) {
      Tests.skipped(running.get());
    }
    finish();
  }

  @Override
  public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
    onTestSkipped(result);
  }

  private void finish() {
    if (running.get() != null) {
      Tests.finished(running.get());
      running.remove();
    }
  }

  @Override
  public void onConfigurationFailure(ITestResult result) {
    String className = result.getTestClass().getRealClass().getName();
    TestId id = new TestId(Framework.TESTNG, className, "", className);
    Tests.failed(id, adapter, result.getThrowable());
  }

  @Override
  public void onConfigurationSuccess(ITestResult result) {}

  @Override
  public void onConfigurationSkip(ITestResult result) {}

  @Override
  public void onFinish(ITestContext context) {}
}
