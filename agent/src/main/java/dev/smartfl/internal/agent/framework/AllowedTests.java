package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.TestId;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/**
 * The tests that may start in this JVM. A rerun allows those that the first run did, except the
 * ones that the user has barred. A framework may ignore a filter, so adapters also ask here as each
 * test starts.
 */
public final class AllowedTests {
  private static final String NOT_ALLOWED =
      "which did not run the first time or is barred by noRerun";

  private final boolean allowsAll;
  private final Consumer<String> endJvm;
  private final NavigableSet<String> selectors = new ConcurrentSkipListSet<>();
  private volatile List<TestId> requested = Collections.emptyList();
  private volatile String refusal = "";
  private volatile boolean isClosing;

  private AllowedTests(boolean allowsAll, Consumer<String> endJvm) {
    this.allowsAll = allowsAll;
    this.endJvm = endJvm;
  }

  /** The user's own run starts whatever the build chooses. */
  public static AllowedTests all() {
    return new AllowedTests(/* allowsAll= */ true, reason -> {});
  }

  /**
   * Allows only the tests that are added later.
   *
   * @param endJvm is called with the reason when another test cannot be skipped, and must not
   *     return
   */
  public static AllowedTests onlyThoseAdded(Consumer<String> endJvm) {
    return new AllowedTests(/* allowsAll= */ false, endJvm);
  }

  public void add(String selector) {
    selectors.add(selector);
  }

  /** From now on every test is skipped, wherever its framework can do that and still tear down. */
  public void startNoMore() {
    isClosing = true;
  }

  /** Names the tests that are to run next, and allows them. */
  void request(List<TestId> tests) {
    tests.forEach(test -> add(test.selector));
    requested = tests;
    refusal = "";
  }

  public List<TestId> requested() {
    return requested;
  }

  public NavigableSet<String> selectors() {
    return Collections.unmodifiableNavigableSet(selectors);
  }

  public boolean contains(String selector) {
    return allowsAll || (!isClosing && selectors.contains(selector));
  }

  /** Whether a test of the JUnit Platform is allowed, or any test in a container. */
  public boolean containsAnyAtOrBelow(String selector) {
    String prefix = selector + "/";
    String next = selectors.ceiling(prefix);
    return contains(selector) || (!isClosing && next != null && next.startsWith(prefix));
  }

  /** Notes that requested tests were left out, because their runner would have started this one. */
  public void refuse(TestId disallowed) {
    refusal =
        "its runner ignores filters and would also run " + disallowed.title() + ", " + NOT_ALLOWED;
  }

  /** Why some of the requested tests were left out, or "". */
  String refusal() {
    return refusal;
  }

  /** Returns only if the test may start. This is the last check, after filters and gates. */
  void require(TestId test) {
    if (!allowsAll && !selectors.contains(test.selector)) {
      endJvm.accept("its runner was about to start " + test.title() + ", " + NOT_ALLOWED);
    }
  }
}
