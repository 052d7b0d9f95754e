package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** JUnit 3 and 4 name a test {@code method(class)}, and that is its selector. */
final class JUnitNames {
  private JUnitNames() {}

  static TestId parse(Framework framework, String display) {
    int open = display.lastIndexOf('(');
    if (open < 0 || !display.endsWith(")")) {
      return new TestId(framework, display, "", display);
    }
    String className = display.substring(open + 1, display.length() - 1);
    return new TestId(framework, className, display.substring(0, open), display);
  }

  static Map<String, Set<String>> selectorsByClass(List<TestId> tests) {
    Map<String, Set<String>> selectors = new LinkedHashMap<>();
    for (TestId test : tests) {
      selectors.computeIfAbsent(test.className, name -> new LinkedHashSet<>()).add(test.selector);
    }
    return selectors;
  }

  static Class<?> load(String className) throws ClassNotFoundException {
    return Class.forName(className, false, ClassLoader.getSystemClassLoader());
  }
}
