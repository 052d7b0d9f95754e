package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.probe.coverage.Coverage;
import dev.smartfl.internal.agent.probe.coverage.MethodHits;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One execution of a test, filled in as it goes. */
public final class TestRun {
  public final TestId id;
  public final @Nullable ClassLoader frameworkLoader;
  public final ClassLoader contextLoader = Thread.currentThread().getContextClassLoader();
  public final Thread thread = Thread.currentThread();
  long startNanos = System.nanoTime();

  /** Its index among the started tests, or -1 until the journal has it. */
  int number = -1;

  public Outcome outcome = Outcome.PASSED;
  public Ending ending = Ending.OWN;
  public @Nullable Throwable failure;
  public Coverage.@Nullable Collector coverage;

  /** What ran between the test before and this one. */
  public List<MethodHits> setUpLines = Collections.emptyList();

  public List<MethodHits> lines = Collections.emptyList();

  /** The number of its trace file, or 0 if it has none. */
  public int traceNumber;

  public TestRun(TestId id, @Nullable ClassLoader frameworkLoader) {
    this.id = id;
    this.frameworkLoader = frameworkLoader;
  }

  /** Describes a test that began a while ago. */
  public TestRun(TestId id, @Nullable ClassLoader frameworkLoader, long nanosSoFar) {
    this(id, frameworkLoader);
    startNanos -= nanosSoFar;
  }

  public long nanos() {
    return System.nanoTime() - startNanos;
  }

  /** Marks the test as failed. Only its first failure counts. */
  public void fail(@Nullable Throwable thrown) {
    if (outcome != Outcome.FAILED) {
      outcome = Outcome.FAILED;
      failure = thrown;
      ending = Ending.ofFailure(thrown);
    }
  }

  /** Returns a copy of the test as it stands now, which has failed by never finishing. */
  public TestRun cutShort(Unfinished reason) {
    TestRun copy = new TestRun(id, frameworkLoader);
    copy.startNanos = startNanos;
    copy.number = number;
    copy.outcome = Outcome.FAILED;
    copy.ending = reason.ending();
    copy.failure = reason;
    copy.setUpLines = setUpLines;
    copy.lines = coverage == null ? lines : coverage.soFar();
    copy.traceNumber = traceNumber;
    return copy;
  }
}
