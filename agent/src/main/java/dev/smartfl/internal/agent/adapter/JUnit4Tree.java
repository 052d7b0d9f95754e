package dev.smartfl.internal.agent.adapter;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;

/**
 * The tests of a class that the build asked JUnit 4 to run, before any filter. Each has a selector
 * that is the same in every JVM, although the name of a row of data need not be.
 */
final class JUnit4Tree {
  static final class Node {
    final Description description;
    final String selector;
    final @Nullable Node parent;
    boolean hasStarted;

    Node(Description description, String selector, @Nullable Node parent) {
      this.description = description;
      this.selector = selector;
      this.parent = parent;
    }

    boolean isWithin(Set<String> selectors) {
      return selectors.contains(selector) || (parent != null && parent.isWithin(selectors));
    }
  }

  final String rootClass;
  final List<Node> nodes = new ArrayList<>();
  private final ClassLoader loader;
  private final IdentityHashMap<Description, Node> byIdentity = new IdentityHashMap<>();
  private final Map<String, List<Node>> byDisplay = new HashMap<>();

  JUnit4Tree(Class<?> root, Description description) {
    rootClass = root.getName();
    loader = root.getClassLoader();
    addChildren(add(description, rootClass, null), "", "", "");
  }

  private Node add(Description description, String selector, @Nullable Node parent) {
    Node node = new Node(description, selector, parent);
    nodes.add(node);
    byIdentity.putIfAbsent(description, node);
    byDisplay.computeIfAbsent(description.getDisplayName(), name -> new ArrayList<>()).add(node);
    return node;
  }

  /** A parameterized test's name repeats its row's name. Selectors use the row's index instead. */
  private void addChildren(Node parent, String path, String rowName, String rowLabel) {
    Map<String, Integer> counts = new HashMap<>();
    int index = 0;
    for (Description child : parent.description.getChildren()) {
      String display = child.getDisplayName();
      boolean isRow = child.isSuite() && display.startsWith("[");
      String label =
          isRow
              ? "[" + index + "]"
              : withoutHashes(JUnitNames.label(display.replace(rowName, rowLabel)));
      int count = counts.merge(label, 1, Integer::sum);
      String place = count == 1 ? path : path + "#" + count;
      Node node = add(child, selector(label, place), parent);
      addChildren(node, place + "/" + label, isRow ? display : rowName, isRow ? label : rowLabel);
      index++;
    }
  }

  private static String withoutHashes(String name) {
    return name.indexOf('@') < 0 ? name : name.replaceAll("@[0-9a-f]+", "@");
  }

  private String selector(String label, String place) {
    return place.isEmpty() && label.endsWith("(" + rootClass + ")")
        ? label
        : label + JUnitNames.SEPARATOR + rootClass + JUnitNames.SEPARATOR + place;
  }

  /** Finds the node of this very object. Most runners keep one description for each test. */
  @Nullable Node exactly(Description description) {
    return byIdentity.get(description);
  }

  /** The nodes that a description may stand for. */
  List<Node> matches(Description description) {
    Node exact = exactly(description);
    if (exact != null) {
      return Collections.singletonList(exact);
    }
    List<Node> sameNamed = new ArrayList<>(named(description.getDisplayName()));
    // Some runners tell tests of the same name apart by an id.
    List<Node> equal = new ArrayList<>(sameNamed);
    equal.removeIf(new Unlike(description));
    return equal.isEmpty() ? sameNamed : equal;
  }

  List<Node> named(String display) {
    return byDisplay.getOrDefault(display, Collections.emptyList());
  }

  /** The node is null for a test that its runner did not describe beforehand. */
  TestId idOf(Description description, @Nullable Node node) {
    String display = description.getDisplayName();
    String selector = node != null ? node.selector : selector(JUnitNames.label(display), "");
    TestId id = JUnitNames.parse(Framework.JUNIT4, display, selector);
    if (id.className.equals(rootClass)
        || loader.getResource(id.className.replace('.', '/') + ".class") != null) {
      return id;
    }
    // A runner may put a title, such as a feature's, where the class belongs.
    String name = id.name.isEmpty() && description.isTest() ? display : id.name;
    return new TestId(Framework.JUNIT4, rootClass, name, selector);
  }

  private static final class Unlike implements Predicate<Node> {
    private final Description description;

    Unlike(Description description) {
      this.description = description;
    }

    @Override
    public boolean test(Node node) {
      return !node.description.equals(description);
    }
  }
}
