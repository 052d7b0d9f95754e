package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The state that the adapters of one JVM share. The user's own test run and a rerun each make one,
 * and differ in the tests that they allow and in who observes them.
 */
public final class TestJvm {
  public final FrameworkConfig config;
  public final AllowedTests allowedTests;
  public final UserListeners listeners;
  public final RunningTests tests;
  private final IdentityHashMap<ClassLoader, AdapterLoader> byFrameworkLoader =
      new IdentityHashMap<>();
  private volatile ClassLoader testLoader = ClassLoader.getSystemClassLoader();

  public TestJvm(FrameworkConfig config, AllowedTests allowedTests, Journal journal) {
    this.config = config;
    this.allowedTests = allowedTests;
    listeners = new UserListeners(config);
    tests = new RunningTests(allowedTests, journal);
  }

  /** Returns the adapter for the copy of a framework that the given loader has loaded. */
  public synchronized Adapter adapterOf(Framework framework, ClassLoader frameworkLoader)
      throws ReflectiveOperationException {
    return byFrameworkLoader
        .computeIfAbsent(frameworkLoader, AdapterLoader::new)
        .adapterOf(framework, this);
  }

  /** Runs some tests of one framework again. Returns why any were left out, or "". */
  public String run(Framework framework, List<TestId> requested)
      throws ReflectiveOperationException {
    try {
      Class.forName(framework.versionMarker, false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException e) {
      return "that needs " + framework.minimumVersion + " or later on its class path";
    }
    allowedTests.request(requested);
    adapterOf(framework, ClassLoader.getSystemClassLoader()).run(requested);
    return allowedTests.refusal();
  }

  /** The loader from which a rerun takes the test classes. An experiment may replace it. */
  public ClassLoader testLoader() {
    return testLoader;
  }

  public void setTestLoader(ClassLoader loader) {
    testLoader = loader;
  }

  public Class<?> loadTestClass(String name) throws ClassNotFoundException {
    return Class.forName(name, false, testLoader);
  }
}
