package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.framework.RunningTests;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.Runner;

/** The classes that the build asked JUnit 4 to run, and which of them each test runs in. */
final class JUnit4Roots {
  private final List<JUnit4Tree> trees = new ArrayList<>();
  private final Map<String, JUnit4Tree> latestByClass = new HashMap<>();
  private final Map<Description, TestId> running = new HashMap<>();

  /** A suite builds the runners of its members while its own is being built. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Integer> depth = new ThreadLocal<>();

  private final RunningTests tests;
  private int current;

  JUnit4Roots(RunningTests tests) {
    this.tests = tests;
  }

  void building() {
    depth.set(depth.get() == null ? 1 : depth.get() + 1);
  }

  void built(Class<?> type, @Nullable Runner runner) {
    depth.set(depth.get() - 1);
    if (depth.get() == 0 && runner != null && !tests.isInsideTest()) {
      add(new JUnit4Tree(type, runner.getDescription()));
    }
  }

  synchronized void add(JUnit4Tree tree) {
    trees.add(tree);
    latestByClass.put(tree.rootClass, tree);
  }

  synchronized boolean isEmpty() {
    return trees.isEmpty();
  }

  /** The tree of the last runner that was built for the class, if any was. */
  synchronized @Nullable JUnit4Tree latestOf(String rootClass) {
    return latestByClass.get(rootClass);
  }

  synchronized void forget() {
    trees.clear();
    running.clear();
    current = 0;
  }

  synchronized TestId start(Description description) {
    TestId id = find(description, /* isStarting= */ true);
    running.put(description, id);
    return id;
  }

  synchronized TestId finish(Description description) {
    TestId id = idOf(description);
    running.remove(description);
    return id;
  }

  synchronized TestId idOf(Description description) {
    TestId id = running.get(description);
    return id != null ? id : find(description, /* isStarting= */ false);
  }

  /** A class may run alone and in a suite too. Roots run in the order in which they were built. */
  private TestId find(Description description, boolean isStarting) {
    String display = description.getDisplayName();
    TestId plain = JUnitNames.parse(Framework.JUNIT4, display, JUnitNames.label(display));
    if (isStarting && tests.isInsideTest()) {
      return plain;
    }
    for (Match match : Match.values()) {
      for (int i = 0; i < trees.size(); i++) {
        int index = (current + i) % trees.size();
        JUnit4Tree tree = trees.get(index);
        JUnit4Tree.Node node = nodeIn(tree, description, match);
        if (node != null || (match == Match.CLASS && !tree.named(plain.className).isEmpty())) {
          current = index;
          if (node != null) {
            node.hasStarted |= isStarting;
          }
          return tree.idOf(description, node);
        }
      }
    }
    return plain;
  }

  /** The ways in which a description can match a node, the most reliable first. */
  private enum Match {
    SAME_OBJECT,
    NAME_OF_A_WAITING_TEST,
    NAME,
    CLASS
  }

  private static JUnit4Tree.@Nullable Node nodeIn(
      JUnit4Tree tree, Description description, Match match) {
    if (match == Match.SAME_OBJECT) {
      return tree.exactly(description);
    }
    for (JUnit4Tree.Node node : tree.matches(description)) {
      if (match == Match.NAME || !node.hasStarted) {
        return node;
      }
    }
    return null;
  }
}
