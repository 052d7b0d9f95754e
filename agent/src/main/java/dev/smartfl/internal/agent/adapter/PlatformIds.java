package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.framework.VintageIds;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * Names the tests of the JUnit Platform. A selector is a unique id, except where {@link VintageIds}
 * says that the id may differ between JVMs.
 */
final class PlatformIds {

  private final TestJvm jvm;

  PlatformIds(TestJvm jvm) {
    this.jvm = jvm;
  }

  String selectorOf(TestDescriptor descriptor) {
    String id = descriptor.getUniqueId().toString();
    String runnerClass = VintageIds.runnerClassIn(id);
    if (runnerClass == null || !VintageIds.isUnstable(id)) {
      return id;
    }
    try {
      Object description = descriptor.getClass().getMethod("getDescription").invoke(descriptor);
      String selector =
          jvm.adapterOf(Framework.JUNIT4, description.getClass().getClassLoader())
              .selectorOf(description, runnerClass);
      return selector == null ? id : VintageIds.withJUnit4Selector(id, selector);
    } catch (ReflectiveOperationException e) {
      return id;
    }
  }

  TestId idOf(TestDescriptor descriptor) {
    String selector = selectorOf(descriptor);
    String legacyName = descriptor.getLegacyReportingName();
    for (TestDescriptor d = descriptor; d != null; d = d.getParent().orElse(null)) {
      TestSource source = d.getSource().orElse(null);
      if (source instanceof MethodSource) {
        MethodSource method = (MethodSource) source;
        String name = method.getMethodName() + invocationOf(descriptor);
        return new TestId(Framework.PLATFORM, method.getClassName(), name, selector);
      }
      if (source instanceof ClassSource) {
        String name = descriptor.isTest() ? legacyName : "";
        return new TestId(
            Framework.PLATFORM, ((ClassSource) source).getClassName(), name, selector);
      }
    }
    return new TestId(Framework.PLATFORM, legacyName, "", selector);
  }

  private static String invocationOf(TestDescriptor descriptor) {
    String name = descriptor.getLegacyReportingName();
    // In sums(int[])[2], the invocation's number follows the parameter types.
    int start = name.endsWith("]") ? name.indexOf('[', name.indexOf(")[") + 1) : -1;
    if (start >= 0) {
      return name.substring(start);
    }
    // Spock may name a row by its data alone.
    TestDescriptor parent = descriptor.getParent().orElse(null);
    boolean isRow = parent != null && parent.getSource().orElse(null) instanceof MethodSource;
    return isRow ? "[" + name + "]" : "";
  }
}
