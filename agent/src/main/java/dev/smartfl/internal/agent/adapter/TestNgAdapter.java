package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.Adapter;
import dev.smartfl.internal.agent.framework.Hook;
import dev.smartfl.internal.agent.framework.Hook.At;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.testng.IAnnotationTransformer;
import org.testng.ITestNGListener;
import org.testng.TestNG;
import org.testng.xml.XmlSuite;

/**
 * Follows and reruns tests of TestNG. A selector is {@code class#method#invocation}, or a class
 * whose set-up failed. A tab and the id of its {@link TestNgContext} follow.
 */
public final class TestNgAdapter implements Adapter {
  /** See {@link Adapter}. */
  public static final class Hooks {
    private static final Hook.Owner TESTNG = new Hook.Owner(Framework.TESTNG, "org/testng/TestNG");

    public static final Hook LISTENER = TESTNG.hook("addListener", At.ENTRY);
    public static final Hook RUN = TESTNG.hook("run", At.ENTRY);

    private Hooks() {}
  }

  private final TestJvm jvm;

  public TestNgAdapter(TestJvm jvm) {
    this.jvm = jvm;
  }

  @Override
  public void on(Hook hook, Object receiver, Object first, Object second) {
    if (hook == Hooks.RUN) {
      ((TestNG) receiver).addListener((ITestNGListener) new TestNgListener(jvm, this));
    } else if (first != null && !isReporterOnly(first) && !jvm.tests.isInsideTest()) {
      jvm.listeners.note(Framework.TESTNG, first.getClass());
    }
  }

  private static boolean isReporterOnly(Object listener) {
    Class<?>[] interfaces = listener.getClass().getInterfaces();
    return interfaces.length == 1
        && interfaces[0] == org.testng.IReporter.class
        && listener.getClass().getSuperclass() == Object.class;
  }

  @Override
  public void run(List<TestId> tests) {
    Map<String, Map<String, Set<String>>> byContext = new LinkedHashMap<>();
    for (TestId test : tests) {
      String[] parts = test.selector.split(String.valueOf(JUnitNames.SEPARATOR), -1);
      Set<String> methods =
          byContext
              .computeIfAbsent(parts[1], id -> new LinkedHashMap<>())
              .computeIfAbsent(test.className, name -> new LinkedHashSet<>());
      methods.addAll(
          parts[0].equals(test.className)
              ? allowedMethods(parts[0], parts[1])
              : methodsIn(parts[0]));
    }
    for (Map.Entry<String, Map<String, Set<String>>> entry : byContext.entrySet()) {
      run(new TestNgContext(jvm.config, entry.getKey()), entry.getValue());
    }
  }

  private static List<String> methodsIn(String selector) {
    return Collections.singletonList(
        selector.substring(selector.indexOf('#') + 1, selector.lastIndexOf('#')));
  }

  private List<String> allowedMethods(String className, String context) {
    List<String> methods = new ArrayList<>();
    for (String selector : jvm.allowedTests.selectors().subSet(className + "#", className + "$")) {
      if (selector.endsWith(JUnitNames.SEPARATOR + context)) {
        methods.addAll(methodsIn(selector));
      }
    }
    return methods;
  }

  private void run(TestNgContext context, Map<String, Set<String>> methodsByClass) {
    XmlSuite suite = new XmlSuite();
    suite.setName(context.suiteName());
    context.addTo(suite, methodsByClass);
    TestNG testNg = new TestNG(false);
    testNg.setVerbose(0);
    // This turns off the service loader. The first run has noted those of its listeners that the
    // tests may need.
    testNg.setServiceLoaderClassLoader(new URLClassLoader(new URL[0], null));
    List<Object> transformers = new ArrayList<>();
    for (ITestNGListener listener : jvm.listeners.create(Framework.TESTNG, ITestNGListener.class)) {
      if (listener instanceof IAnnotationTransformer) {
        transformers.add(listener);
      } else {
        testNg.addListener(listener);
      }
    }
    testNg.addListener(
        (ITestNGListener) TestNgAnnotations.transformerAfter(transformers, context.setUpThatRan()));
    testNg.addListener((ITestNGListener) new TestNgGate(jvm.allowedTests, context, methodsByClass));
    testNg.setXmlSuites(Collections.singletonList(suite));
    testNg.run();
  }
}
