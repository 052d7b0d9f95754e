package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.VintageIds;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * JUnit 3 and 4 name a test {@code method(class)}, and that is its selector. If the build ran it as
 * part of another class, such as a suite, a tab and that root class follow, and perhaps more.
 */
final class JUnitNames {
  static final char SEPARATOR = '\t';

  private JUnitNames() {}

  static TestId parse(Framework framework, String display, String selector) {
    int open = display.lastIndexOf('(');
    if (open < 0 || !display.endsWith(")")) {
      return new TestId(framework, display, "", selector);
    }
    String className = display.substring(open + 1, display.length() - 1);
    return new TestId(framework, className, display.substring(0, open), selector);
  }

  /** Makes a name fit to be part of a selector. */
  static String label(String display) {
    return display.replace(SEPARATOR, ' ');
  }

  /** The selectors of the tests, by the class through which each is to run. */
  static Map<String, Set<String>> selectorsByRoot(List<TestId> tests) {
    Map<String, Set<String>> selectors = new LinkedHashMap<>();
    for (TestId test : tests) {
      String[] parts = test.selector.split(String.valueOf(SEPARATOR), -1);
      String root = parts.length > 1 ? parts[1] : test.className;
      selectors.computeIfAbsent(root, name -> new LinkedHashSet<>()).add(test.selector);
    }
    return selectors;
  }

  /** What JUnit calls a test, from its selector there or under the Vintage engine. */
  static String displayIn(String selector) {
    int tab = selector.indexOf(SEPARATOR);
    if (tab >= 0) {
      return selector.substring(0, tab);
    }
    String underVintage = VintageIds.displayNameIn(selector);
    return underVintage != null ? underVintage : selector;
  }
}
