package dev.smartfl.internal.agent.framework;

import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Reads and makes the selectors of JUnit 4 tests that run on the JUnit Platform's Vintage engine.
 * Such a selector is the test's unique id, or else its runner's id, a slash, a tab and the test's
 * JUnit 4 selector.
 */
public final class VintageIds {
  private static final String RUNNER = "[engine:junit-vintage]/[runner:";
  private static final String TEST = "/[test:";
  private static final String JUNIT4_SELECTOR = "/\t";

  private VintageIds() {}

  /** The class that the engine was asked to run, or null if the id is another engine's. */
  public static @Nullable String runnerClassIn(String id) {
    int end = endOfRunner(id);
    return end < 0 ? null : id.substring(id.indexOf(RUNNER) + RUNNER.length(), end - 1);
  }

  /** Whether a test's id holds a row's data or an identity hash, which may differ between JVMs. */
  public static boolean isUnstable(String id) {
    int end = endOfRunner(id);
    return id.indexOf(TEST + "%5B", end) >= 0 || id.indexOf('@', end) >= 0;
  }

  public static String withJUnit4Selector(String id, String selector) {
    return id.substring(0, endOfRunner(id)) + JUNIT4_SELECTOR + selector;
  }

  /** The unique id that the Platform must discover for a selector of any engine. */
  public static String uniqueIdIn(String selector) {
    int end = selector.indexOf("]" + JUNIT4_SELECTOR);
    return end < 0 ? selector : selector.substring(0, end + 1);
  }

  /** The selector by which JUnit 4 runs the same test without the Platform, if it can. */
  public static @Nullable String junit4SelectorIn(String selector) {
    if (!selector.startsWith(RUNNER)) {
      return null;
    }
    String rest = selector.substring(endOfRunner(selector));
    if (rest.startsWith(JUNIT4_SELECTOR)) {
      return rest.substring(JUNIT4_SELECTOR.length());
    }
    // A member of a suite needs the suite's set-up.
    return rest.contains("]/[") ? null : displayNameIn(rest);
  }

  /** What JUnit 4 calls the test with this unique id, or null if the id names no test. */
  public static @Nullable String displayNameIn(String id) {
    int start = id.lastIndexOf(TEST);
    if (start < 0) {
      return null;
    }
    String encoded = id.substring(start + TEST.length(), id.length() - 1);
    try {
      return URLDecoder.decode(encoded, "UTF-8");
    } catch (UnsupportedEncodingException | IllegalArgumentException e) {
      return encoded;
    }
  }

  /** The index just past the runner's segment, or -1. */
  private static int endOfRunner(String id) {
    int start = id.indexOf(RUNNER);
    return start < 0 ? -1 : id.indexOf(']', start + RUNNER.length()) + 1;
  }
}
