package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.probe.Hits;
import dev.smartfl.internal.agent.probe.MethodHits;
import java.util.Collections;
import java.util.List;

/** One execution of a test, filled in as it goes. */
public final class TestRun {
  public final TestId id;
  public final ClassLoader frameworkLoader;
  public final ClassLoader contextLoader = Thread.currentThread().getContextClassLoader();
  public final Thread thread = Thread.currentThread();
  final long startNanos = System.nanoTime();
  int number;

  public Outcome outcome = Outcome.PASSED;
  public Throwable failure;
  public Hits hits;

  /** What ran between the test before and this one. */
  public List<MethodHits> setUpLines = Collections.emptyList();

  public List<MethodHits> lines = Collections.emptyList();

  /** 0 if there is no trace. */
  public int traceNumber;

  public TestRun(TestId id, ClassLoader frameworkLoader) {
    this.id = id;
    this.frameworkLoader = frameworkLoader;
  }
}
