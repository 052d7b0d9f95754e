package dev.smartfl.internal.agent.adapter;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.Ignore;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.StoppedByUserException;

/**
 * Runs chosen JUnit 4 tests through the class that the build ran, and so with its suites' set-up.
 */
final class JUnit4Rerun {
  /** These runners keep no state between runs, and making one costs more than most tests do. */
  private static final List<String> REUSABLE =
      Arrays.asList("org.junit.runners.BlockJUnit4ClassRunner", "org.junit.runners.JUnit4");

  private final TestJvm jvm;
  private final JUnit4Roots roots;
  private final Map<Set<String>, Selection> reusable = new HashMap<>();
  private volatile @Nullable Selection current;

  JUnit4Rerun(TestJvm jvm, JUnit4Roots roots) {
    this.jvm = jvm;
    this.roots = roots;
  }

  void run(Class<?> root, Set<String> selectors) {
    roots.forget();
    JUnitCore core = new JUnitCore();
    for (RunListener listener : jvm.listeners.create(Framework.JUNIT4, RunListener.class)) {
      core.addListener(listener);
    }
    // A runner holds on to its class, so it cannot be reused when each experiment loads the classes
    // anew.
    boolean isUsualClass = jvm.testLoader().equals(ClassLoader.getSystemClassLoader());
    current = isUsualClass ? reusable.get(selectors) : null;
    if (current == null) {
      Runner runner = Request.aClass(root).getRunner();
      JUnit4Tree tree =
          requireNonNull(roots.latestOf(root.getName()), "JUnit 4 described no tests");
      current = new Selection(runner, tree, selectors);
      if (!current.narrowRunner()) {
        return;
      }
      if (isUsualClass && REUSABLE.contains(runner.getClass().getName())) {
        reusable.put(selectors, current);
      }
    }
    roots.forget();
    roots.add(current.tree);
    try {
      core.run(current.runner);
    } catch (StoppedByUserException e) {
      // The adapter stopped the run before a test that is not allowed.
    }
  }

  void stoppedBefore(TestId disallowed) {
    if (current != null && current.emptyClasses.isEmpty()) {
      jvm.allowedTests.refuse(disallowed);
    }
  }

  /** Selects the requested tests, and the allowed members of a class that failed as a whole. */
  private final class Selection extends Filter {
    final Runner runner;
    final JUnit4Tree tree;

    /**
     * The classes whose set-up failed before any test. JUnit runs a set-up only if some test is
     * selected, so the filter accepts all their tests.
     */
    final Set<String> emptyClasses = new HashSet<>();

    private final Set<String> selectors;

    /** The classes of requested tests that no runner described beforehand. */
    private final Set<String> opaqueClasses = new HashSet<>();

    Selection(Runner runner, JUnit4Tree tree, Set<String> selectors) {
      this.runner = runner;
      this.tree = tree;
      this.selectors = selectors;
      Set<String> undescribed = new HashSet<>(selectors);
      for (JUnit4Tree.Node node : tree.nodes) {
        if (undescribed.remove(node.selector) && node.description.isSuite()) {
          emptyClasses.add(node.selector);
        }
        if (jvm.allowedTests.contains(node.selector)) {
          for (JUnit4Tree.Node outer = node.parent; outer != null; outer = outer.parent) {
            emptyClasses.remove(outer.selector);
          }
        }
      }
      for (String selector : undescribed) {
        opaqueClasses.add(
            JUnitNames.parse(Framework.JUNIT4, JUnitNames.displayIn(selector), "").className);
      }
    }

    /** Returns whether anything remains that may run. */
    boolean narrowRunner() {
      try {
        apply(runner);
      } catch (NoTestsRemainException e) {
        return false;
      }
      TestId disallowed = firstDisallowed(runner.getDescription());
      if (disallowed != null) {
        jvm.allowedTests.refuse(disallowed);
      }
      return disallowed == null;
    }

    /** A runner need not obey a filter, nor even announce a test before it runs it. */
    private @Nullable TestId firstDisallowed(Description description) {
      for (Description child : description.getChildren()) {
        TestId found = firstDisallowed(child);
        if (found != null) {
          return found;
        }
      }
      List<JUnit4Tree.Node> nodes = tree.matches(description);
      if (description.isSuite()
          || description.getAnnotation(Ignore.class) != null
          || nodes.isEmpty()) {
        return null;
      }
      for (JUnit4Tree.Node node : nodes) {
        if (jvm.allowedTests.contains(node.selector) || node.isWithin(emptyClasses)) {
          return null;
        }
      }
      TestId id = tree.idOf(description, nodes.get(0));
      return id.name.isEmpty() || hasItsOwnGate(id) ? null : id;
    }

    private boolean hasItsOwnGate(TestId id) {
      try {
        return junit.framework.TestCase.class.isAssignableFrom(jvm.loadTestClass(id.className));
      } catch (ClassNotFoundException e) {
        return false;
      }
    }

    @Override
    public boolean shouldRun(Description description) {
      for (Description child : description.getChildren()) {
        if (shouldRun(child)) {
          return true;
        }
      }
      for (JUnit4Tree.Node node : tree.matches(description)) {
        if (node.isWithin(emptyClasses)
            || (node.isWithin(selectors) && jvm.allowedTests.contains(node.selector))) {
          return true;
        }
      }
      return opaqueClasses.contains(description.getDisplayName());
    }

    @Override
    public String describe() {
      return selectors.toString();
    }
  }
}
