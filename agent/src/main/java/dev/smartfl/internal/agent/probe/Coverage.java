package dev.smartfl.internal.agent.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Line coverage for each test. While tests run one at a time every thread counts for the running
 * test, which needs no look-up. Once tests overlap, or one has left a thread running, a thread
 * counts for the test that runs on it or that started it, and failing that for the latest test.
 */
public final class Coverage {
  private static final InheritableThreadLocal<Account> ACCOUNT = new InheritableThreadLocal<>();

  /** Reused, since its table grows with the project. Not inherited. */
  private static final ThreadLocal<Hits> HITS_OF_TEST_THREAD = new ThreadLocal<>();

  private static Hits latest = new Hits();
  private static boolean goesByThread;
  private static int runningTests;

  private Coverage() {}

  /** Called on entry to a method, which then sets one flag before each line. */
  public static boolean[] lines(int method, int lineCount) {
    Hits hits = goesByThread ? hitsOfThisThread() : latest;
    boolean[][] table = hits.linesByMethod;
    boolean[] lines = method < table.length ? table[method] : null;
    return lines != null ? lines : hits.add(method, lineCount);
  }

  /** Called on entry to a method that has no room for a flag on each line. */
  public static void allLines(int method, int lineCount) {
    Arrays.fill(lines(method, lineCount), true);
  }

  private static Hits hitsOfThisThread() {
    Account account = ACCOUNT.get();
    Hits hits = account == null ? null : account.hits;
    return hits != null ? hits : latest;
  }

  public static synchronized Account startTest() {
    if (HITS_OF_TEST_THREAD.get() == null) {
      HITS_OF_TEST_THREAD.set(new Hits());
    }
    Hits hits = HITS_OF_TEST_THREAD.get();
    List<MethodHits> setUp = hits.drain();
    if (runningTests == 0) {
      setUp.addAll(latest.drain());
    }
    Account betweenTests = ACCOUNT.get();
    if (betweenTests != null && betweenTests.hits == hits) {
      betweenTests.hits = null;
    }
    Account account = new Account(hits, setUp);
    ACCOUNT.set(account);
    goesByThread |= ++runningTests > 1;
    latest = hits;
    return account;
  }

  /**
   * Returns what the test ran.
   *
   * @param leavesThreads whether its threads may run on, as after a time-out; they count for no
   *     test
   */
  public static synchronized List<MethodHits> finishTest(Account account, boolean leavesThreads) {
    runningTests--;
    Hits hits = account.hits;
    account.hits = leavesThreads ? new Hits() : null;
    goesByThread |= leavesThreads;
    if (account.includesThisThread()) {
      ACCOUNT.set(new Account(hits, new ArrayList<>()));
    }
    return hits.drain();
  }

  /** What has run since the last test ended, while no test is running. */
  public static synchronized List<MethodHits> sinceLastTest() {
    return latest.soFar();
  }

  /** Where the lines of one test go. The threads that it starts inherit it. */
  public static final class Account {
    /** What ran between the test before and this one. */
    public final List<MethodHits> setUp;

    /** Null once closed, so that a pool's thread goes on to count for later tests. */
    private volatile Hits hits;

    private Account(Hits hits, List<MethodHits> setUp) {
      this.hits = hits;
      this.setUp = setUp;
    }

    public boolean includesThisThread() {
      return ACCOUNT.get() == this;
    }

    public List<MethodHits> soFar() {
      Hits open = hits;
      return open == null ? new ArrayList<>() : open.soFar();
    }
  }
}
