package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/**
 * The tests that a rerun may start: those that the first run did, less those that are barred. A
 * framework's filter is only a request, so adapters also ask here where each test starts.
 */
public final class AllowedTests {
  /** Why a test has none. */
  public static final String LACKING = "which did not run the first time or is barred by noRerun";

  private static final NavigableSet<String> PERMITTED = new ConcurrentSkipListSet<>();

  private static volatile Consumer<String> giveUp;
  private static volatile List<TestId> wanted = Collections.emptyList();
  private static volatile String refusal = "";
  private static volatile ClassLoader loader;

  private static volatile boolean isClosing;

  private AllowedTests() {}

  /** Takes what to do when a test cannot be passed over. It is told why, and must not return. */
  public static void enforce(Consumer<String> giveUpTheJvm) {
    giveUp = giveUpTheJvm;
  }

  public static void grant(String selector) {
    PERMITTED.add(selector);
  }

  /** From now on tests are passed over, wherever their framework can do that and tear down. */
  public static void startNoMore() {
    isClosing = true;
  }

  /** Runs some tests of one framework. Returns why any were left out, or "". */
  public static String run(Framework framework, List<TestId> tests)
      throws ReflectiveOperationException {
    tests.forEach(test -> grant(test.selector));
    wanted = tests;
    refusal = "";
    Adapters.of(framework, ClassLoader.getSystemClassLoader()).run(tests);
    return refusal;
  }

  /** Names the loader of the tests' classes from now on. Takes null for the usual one. */
  public static void loadWith(ClassLoader other) {
    loader = other;
  }

  public static ClassLoader loader() {
    return loader == null ? ClassLoader.getSystemClassLoader() : loader;
  }

  /** The tests that are to run now. */
  public static List<TestId> wanted() {
    return wanted;
  }

  public static NavigableSet<String> granted() {
    return Collections.unmodifiableNavigableSet(PERMITTED);
  }

  /** Always true in the first run. */
  public static boolean allow(String selector) {
    return giveUp == null || (!isClosing && PERMITTED.contains(selector));
  }

  public static boolean allowSomeStartingWith(String prefix) {
    String next = PERMITTED.ceiling(prefix);
    return giveUp == null || (!isClosing && next != null && next.startsWith(prefix));
  }

  /** Says that tests were left out because their runner would have started another. */
  public static void refuse(TestId disallowed) {
    refusal =
        "its runner ignores filters and would also run " + disallowed.title() + ", " + LACKING;
  }

  /** The last resort: returns only if the test may start. */
  static void require(TestId test) {
    if (giveUp != null && !PERMITTED.contains(test.selector)) {
      giveUp.accept("its runner was about to start " + test.title() + ", " + LACKING);
    }
  }
}
