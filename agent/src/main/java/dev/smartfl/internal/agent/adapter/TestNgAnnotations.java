package dev.smartfl.internal.agent.adapter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.testng.IAnnotationTransformer;
import org.testng.TestNG;
import org.testng.annotations.IConfigurationAnnotation;
import org.testng.annotations.ITestAnnotation;

/**
 * In a rerun, turns off the set-up that the first run did not do, and lets a test run without those
 * that it depends on. If it needs them, they come as predecessors.
 */
final class TestNgAnnotations implements InvocationHandler {
  private final Set<String> setUpThatRan;
  private final List<Object> usersTransformers;

  private TestNgAnnotations(List<Object> usersTransformers, Set<String> setUpThatRan) {
    this.usersTransformers = usersTransformers;
    this.setUpThatRan = setUpThatRan;
  }

  /** TestNG takes only one. It is a proxy, since the interfaces differ between versions. */
  static Object transformerAfter(List<Object> usersTransformers, Set<String> setUpThatRan) {
    ClassLoader loader = TestNG.class.getClassLoader();
    Class<?> type;
    try {
      type = Class.forName("org.testng.IAnnotationTransformer2", false, loader);
    } catch (ClassNotFoundException sinceTestNg7) {
      type = IAnnotationTransformer.class;
    }
    return Proxy.newProxyInstance(
        loader, new Class<?>[] {type}, new TestNgAnnotations(usersTransformers, setUpThatRan));
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    if (method.getDeclaringClass() == Object.class) {
      return method.invoke(this, arguments);
    }
    if (arguments == null) {
      return true;
    }
    for (Object transformer : usersTransformers) {
      if (method.getDeclaringClass().isInstance(transformer)) {
        method.invoke(transformer, arguments);
      }
    }
    if (arguments[0] instanceof ITestAnnotation) {
      ((ITestAnnotation) arguments[0]).setIgnoreMissingDependencies(true);
    } else if (arguments[0] instanceof IConfigurationAnnotation
        && arguments[3] != null
        && !setUpThatRan.contains(TestNgContext.nameOf((Method) arguments[3]))) {
      ((IConfigurationAnnotation) arguments[0]).setEnabled(false);
    }
    return null;
  }
}
