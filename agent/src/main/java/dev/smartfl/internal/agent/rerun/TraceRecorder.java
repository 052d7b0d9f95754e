package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.framework.TestObserver;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.journal.Unfinished;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.probe.trace.TraceFile;
import dev.smartfl.internal.agent.util.Heap;
import dev.smartfl.internal.agent.util.Threads;
import java.io.File;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each requested test a trace. A trace starts where the one before it ended, so it includes
 * the test's set-up. Tests that run although nobody asked for their trace are left out of it.
 */
final class TraceRecorder implements TestObserver, Callbacks.ExitListener {
  private static final long POLL_MILLIS = 20;

  private final Journal journal;
  private final File folder;
  private final boolean recordsValues;
  private final RerunExit exit;
  private final Set<String> pending = ConcurrentHashMap.newKeySet();
  private Set<String> toTrace = new HashSet<>();
  private long byteBudget;
  private boolean keepsTail;
  private int traceNumber;

  @SuppressWarnings("NullAway.Init") // Each batch opens one before its first test starts.
  private TraceFile trace;

  private long traceBytes;
  private long timeoutMillis;
  private volatile @Nullable TestRun traced;
  private boolean isOver;

  TraceRecorder(Journal journal, File folder, boolean recordsValues, RerunExit exit) {
    this.journal = journal;
    this.folder = folder;
    this.recordsValues = recordsValues;
    this.exit = exit;
  }

  /**
   * From now on, a traced test that lasts this long, or nearly fills the heap, counts as stuck, and
   * ends the JVM.
   */
  synchronized void giveUpAfter(long millis) {
    timeoutMillis = millis;
  }

  /** The size of all finished traces. */
  synchronized long traceBytes() {
    return traceBytes;
  }

  /** Whether a test of the batch has yet to end. It takes no lock, since any thread may ask. */
  boolean awaitsTests() {
    return !pending.isEmpty();
  }

  /** Takes the selectors of the tests that are to run, and of those that are to be traced. */
  synchronized void beginBatch(
      Set<String> running, Set<String> toTrace, long byteBudget, boolean keepsTail) {
    pending.addAll(running);
    this.toTrace = toTrace;
    this.byteBudget = byteBudget;
    this.keepsTail = keepsTail;
    openTrace();
  }

  synchronized void endBatch() {
    pending.clear();
    traced = null;
    Trace.recordTo(null);
    if (!isOver) {
      trace.discard();
    }
    journal.flush();
  }

  private void openTrace() {
    traceNumber++;
    trace = new TraceFile(traceFile(), byteBudget, keepsTail, keepsTail && recordsValues);
    Trace.recordTo(trace);
  }

  private File traceFile() {
    return new File(folder, "trace-" + traceNumber + ".bin");
  }

  @Override
  public synchronized void started(TestRun test) {
    if (isOver) {
      return;
    }
    if (toTrace.contains(test.id.selector)) {
      test.traceNumber = traceNumber;
      traced = test;
      if (timeoutMillis > 0) {
        long millis = timeoutMillis;
        Threads.start("smartfl-patience", () -> giveUpIfStuck(test, millis));
      }
    } else {
      Trace.recordTo(null);
    }
    journal.testStarted(test);
  }

  @Override
  public synchronized void finished(TestRun test) {
    if (isOver) {
      return;
    }
    pending.remove(test.id.selector);
    Trace.recordTo(null);
    if (test.traceNumber != traceNumber) {
      journal.testFinished(test);
      Trace.recordTo(trace);
      return;
    }
    finishTrace(test);
    openTrace();
  }

  private void finishTrace(TestRun test) {
    traced = null;
    if (!trace.finish()) {
      test.traceNumber = 0;
    }
    if (keepsTail && trace.hasFoldedInitialisers()) {
      journal.gap(
          GapKind.METHODS_FOLDED,
          "Static initialisers ran long in a rerun, so their later calls count as library calls.");
    }
    traceBytes += traceFile().length();
    journal.testFinished(test);
  }

  private void giveUpIfStuck(TestRun test, long millis) {
    try {
      // The trace could not be finished once the heap is full.
      for (long waited = 0; waited < millis && !Heap.isNearlyFull(); waited += POLL_MILLIS) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      return;
    }
    if (cutShort(test, Unfinished.stillRunning(test.nanos(), test.thread.getStackTrace()))) {
      exit.exit();
    }
  }

  @Override
  public void jvmEnding(int status, boolean isHalting) {
    // Ctrl-C reaches every process of the terminal. The JDK names the thread for the signal.
    if (!Sandbox.isOn() && Thread.currentThread().getName().matches("SIG\\w+ handler")) {
      exit.awaitTearDown();
    }
    TestRun test = traced;
    if (test != null && !exit.hasBegun()) {
      cutShort(test, Unfinished.exiting(status));
    }
    if (isHalting) {
      ChildProcesses.killAll();
    }
  }

  /** Returns whether the test was still running. */
  private synchronized boolean cutShort(TestRun test, Unfinished reason) {
    if (test != traced) {
      return false;
    }
    isOver = true;
    // The probes must wait. A loop that ran on untraced would take the rest of the heap before the
    // trace is saved.
    Trace.whileProbesWait(
        () -> {
          Trace.recordTo(null);
          finishTrace(test.cutShort(reason));
        });
    return true;
  }
}
