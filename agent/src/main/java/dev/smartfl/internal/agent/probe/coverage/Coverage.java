package dev.smartfl.internal.agent.probe.coverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Line coverage for each test. While tests run one at a time every thread counts for the running
 * test, which needs no look-up. Once tests overlap, or one has left a thread running, a thread
 * counts for the test that runs on it or that started it, and failing that for the latest test.
 */
public final class Coverage {
  private static final InheritableThreadLocal<Collector> COLLECTOR = new InheritableThreadLocal<>();

  /**
   * The flags that all tests share until coverage is kept by thread. Its pages are constants to the
   * JIT compiler, which makes a probe one store to a known address.
   */
  private static final Hits SHARED = new Hits();

  private static final byte[] FIRST_PAGE = SHARED.page(0);

  /**
   * Each test thread reuses its flags, since they grow with the project. Threads that it starts do
   * not inherit this.
   */
  private static final ThreadLocal<Hits> HITS_OF_TEST_THREAD = new ThreadLocal<>();

  private static final Set<Hits> OF_RUNNING_TESTS = new HashSet<>();
  private static Hits latest = SHARED;
  private static boolean goesByThread;

  private static final class Second {
    static final byte[] PAGE = SHARED.page(1);
  }

  private static final class Third {
    static final byte[] PAGE = SHARED.page(2);
  }

  private static final class Fourth {
    static final byte[] PAGE = SHARED.page(3);
  }

  private Coverage() {}

  /**
   * Gives a method its flags, and allocates their page now, since a probe may have no stack left.
   */
  public static FlagLayout.Row reserve(int method, int lineCount) {
    FlagLayout.Row row = FlagLayout.of(method, lineCount);
    byte[] unused =
        row.page == 1 ? page1() : row.page == 2 ? page2() : row.page == 3 ? page3() : null;
    return row;
  }

  /** One of these is called on entry to a method, which then sets one flag before each line. */
  public static byte[] page0() {
    return goesByThread ? pageOfThisThread(0) : FIRST_PAGE;
  }

  public static byte[] page1() {
    return goesByThread ? pageOfThisThread(1) : Second.PAGE;
  }

  public static byte[] page2() {
    return goesByThread ? pageOfThisThread(2) : Third.PAGE;
  }

  public static byte[] page3() {
    return goesByThread ? pageOfThisThread(3) : Fourth.PAGE;
  }

  /** Called on entry to a method that has no room for a flag on each line. */
  public static void allLines(int method, int lineCount) {
    FlagLayout.Row row = FlagLayout.of(method, lineCount);
    byte[] flags = goesByThread ? pageOfThisThread(row.page) : SHARED.page(row.page);
    Arrays.fill(flags, row.start, row.end, (byte) 1);
  }

  private static byte[] pageOfThisThread(int number) {
    Collector collector = COLLECTOR.get();
    Hits hits = collector == null ? null : collector.hits;
    return (hits != null ? hits : latest).page(number);
  }

  public static synchronized Collector startTest() {
    goesByThread |= !OF_RUNNING_TESTS.isEmpty();
    Hits hits = goesByThread ? idleHitsOfThisThread() : SHARED;
    List<MethodHits> setUp = hits.drain();
    Collector betweenTests = COLLECTOR.get();
    if (betweenTests != null && betweenTests.isBetweenTestsOfThisThread()) {
      addIfIdle(betweenTests.hits, hits, setUp);
      betweenTests.hits = null;
    }
    if (OF_RUNNING_TESTS.isEmpty()) {
      addIfIdle(latest, hits, setUp);
    }
    Collector collector = new Collector(hits, setUp, null);
    COLLECTOR.set(collector);
    OF_RUNNING_TESTS.add(hits);
    latest = hits;
    return collector;
  }

  private static Hits idleHitsOfThisThread() {
    Hits last = HITS_OF_TEST_THREAD.get();
    if (last == null || last.isAbandoned || OF_RUNNING_TESTS.contains(last)) {
      HITS_OF_TEST_THREAD.set(new Hits());
    }
    return HITS_OF_TEST_THREAD.get();
  }

  private static void addIfIdle(@Nullable Hits hits, Hits drained, List<MethodHits> setUp) {
    if (hits != null && hits != drained && !hits.isAbandoned && !OF_RUNNING_TESTS.contains(hits)) {
      setUp.addAll(hits.drain());
    }
  }

  /**
   * Returns what the test ran.
   *
   * @param leavesThreads whether its threads may run on, as after a time-out; they count for no
   *     test
   */
  public static synchronized List<MethodHits> finishTest(
      Collector collector, boolean leavesThreads) {
    Hits hits = requireNonNull(collector.hits);
    OF_RUNNING_TESTS.remove(hits);
    List<MethodHits> lines = hits.drain();
    Hits onward = hits;
    if (leavesThreads) {
      // Methods that are still running hold these pages, so later tests need new ones.
      hits.isAbandoned = true;
      onward = new Hits();
      latest = latest == hits ? onward : latest;
      goesByThread = true;
    } else {
      collector.hits = null;
    }
    if (collector.includesThisThread()) {
      COLLECTOR.set(new Collector(onward, new ArrayList<>(), Thread.currentThread()));
    }
    return lines;
  }

  /** What has run since the last test ended, while no test is running. */
  public static synchronized List<MethodHits> sinceLastTest() {
    return latest.soFar();
  }

  /** Collects the lines of one test. The threads that the test starts inherit it. */
  public static final class Collector {
    /** What ran between the test before and this one. */
    public final List<MethodHits> setUp;

    /** This is cleared when the test ends, so that a pool's thread counts for later tests. */
    private volatile @Nullable Hits hits;

    /** The thread whose lines between two tests are collected here. A test's collector has none. */
    private final @Nullable Thread idleThread;

    private Collector(Hits hits, List<MethodHits> setUp, @Nullable Thread idleThread) {
      this.hits = hits;
      this.setUp = setUp;
      this.idleThread = idleThread;
    }

    private boolean isBetweenTestsOfThisThread() {
      return idleThread == Thread.currentThread();
    }

    public boolean includesThisThread() {
      return COLLECTOR.get() == this;
    }

    public List<MethodHits> soFar() {
      Hits open = hits;
      return open == null ? new ArrayList<>() : open.soFar();
    }
  }
}
