package dev.smartfl.internal.agent.adapter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.testng.IAnnotationTransformer;
import org.testng.TestNG;
import org.testng.annotations.IConfigurationAnnotation;
import org.testng.annotations.ITestAnnotation;

/**
 * In a rerun, turns off the set-up that the first run did not do, and lets a test run without those
 * that it depends on. If it fails differently then, the core runs the earlier tests before it.
 */
final class TestNgAnnotations implements InvocationHandler {
  private final Set<String> setUpThatRan;
  private final List<Object> usersTransformers;

  private TestNgAnnotations(List<Object> usersTransformers, Set<String> setUpThatRan) {
    this.usersTransformers = usersTransformers;
    this.setUpThatRan = setUpThatRan;
  }

  /** TestNG takes only one transformer, so this proxy passes each call on to the user's own. */
  static Object transformerAfter(List<Object> usersTransformers, Set<String> setUpThatRan) {
    return Proxy.newProxyInstance(
        TestNG.class.getClassLoader(),
        new Class<?>[] {IAnnotationTransformer.class},
        new TestNgAnnotations(usersTransformers, setUpThatRan));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    if (method.getDeclaringClass() == Object.class) {
      return method.invoke(this, arguments);
    }
    // The only method without parameters is isEnabled.
    if (arguments == null) {
      return true;
    }
    for (Object transformer : usersTransformers) {
      method.invoke(transformer, arguments);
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
