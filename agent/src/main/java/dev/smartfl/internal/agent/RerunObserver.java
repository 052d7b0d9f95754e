package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.boundary.TestObserver;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.Trace;
import dev.smartfl.internal.agent.probe.TraceFile;
import java.io.File;
import java.util.HashSet;
import java.util.Set;

/**
 * Gives each wanted test a trace. A trace starts where the one before it ended, so it includes the
 * test's set-up. Tests that run although nobody asked for their trace are left out of it.
 */
final class RerunObserver implements TestObserver {
  private final Journal journal;
  private final File folder;
  private Set<String> wanted = new HashSet<>();
  private long byteBudget;
  private boolean keepsTail;
  private int traceNumber;
  private TraceFile trace;

  RerunObserver(Journal journal, File folder) {
    this.journal = journal;
    this.folder = folder;
  }

  synchronized void beginBatch(Set<String> selectors, long byteBudget, boolean keepsTail) {
    this.wanted = selectors;
    this.byteBudget = byteBudget;
    this.keepsTail = keepsTail;
    openTrace();
  }

  synchronized void endBatch() {
    Trace.recordTo(null);
    trace.discard();
    journal.flush();
  }

  private void openTrace() {
    traceNumber++;
    File file = new File(folder, "trace-" + traceNumber + ".bin");
    trace = new TraceFile(file, byteBudget, keepsTail);
    Trace.recordTo(trace);
  }

  @Override
  public synchronized void started(TestRun test) {
    if (wanted.contains(test.id.selector)) {
      test.traceNumber = traceNumber;
    } else {
      Trace.recordTo(null);
    }
    journal.testStarted(test);
  }

  @Override
  public synchronized void finished(TestRun test) {
    Trace.recordTo(null);
    if (test.traceNumber != traceNumber) {
      journal.testFinished(test);
      Trace.recordTo(trace);
      return;
    }
    if (!trace.finish()) {
      test.traceNumber = 0;
    }
    journal.testFinished(test);
    openTrace();
  }
}
