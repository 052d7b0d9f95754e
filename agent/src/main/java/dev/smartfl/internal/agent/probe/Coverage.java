package dev.smartfl.internal.agent.probe;

import java.util.List;

/**
 * Line coverage for each test. While tests run one at a time every thread counts for the running
 * test, since a time-out moves a test's body to another thread. Once tests overlap, each thread
 * that runs tests counts for its own.
 */
public final class Coverage {
  private static final ThreadLocal<Hits> OWN = new ThreadLocal<>();
  private static Hits latest = new Hits();
  private static boolean overlapping;
  private static int runningTests;

  private Coverage() {}

  /** Called on entry to a method, which then sets one flag before each line. */
  public static boolean[] lines(int method, int lineCount) {
    Hits hits = overlapping ? hitsOfThisThread() : latest;
    boolean[][] table = hits.linesByMethod;
    boolean[] lines = method < table.length ? table[method] : null;
    return lines != null ? lines : hits.add(method, lineCount);
  }

  public static Hits hitsOfThisThread() {
    Hits own = OWN.get();
    return own != null ? own : latest;
  }

  /** Returns what ran since the test before. */
  public static synchronized List<MethodHits> startTest() {
    if (OWN.get() == null) {
      OWN.set(new Hits());
    }
    List<MethodHits> setUp = OWN.get().drain();
    if (runningTests == 0) {
      setUp.addAll(latest.drain());
    }
    overlapping |= ++runningTests > 1;
    latest = OWN.get();
    return setUp;
  }

  public static synchronized List<MethodHits> finishTest(Hits hits) {
    runningTests--;
    return hits.drain();
  }
}
