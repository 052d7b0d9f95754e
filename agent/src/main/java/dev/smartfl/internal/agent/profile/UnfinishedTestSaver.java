package dev.smartfl.internal.agent.profile;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.framework.Stacks;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.journal.Unfinished;
import dev.smartfl.internal.agent.launch.LaunchRecorder;
import dev.smartfl.internal.agent.probe.coverage.Coverage;
import dev.smartfl.internal.agent.util.Heap;
import dev.smartfl.internal.agent.util.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Saves what the running tests have done so far, so that it survives them: when the JVM exits, and
 * now and then in case it is killed.
 */
final class UnfinishedTestSaver implements Callbacks.ExitListener {
  private static final long TICK_MILLIS = 250;
  private static final long MAX_TICKS_BETWEEN_SAVES = 20;
  private static final int EXIT_TIMEOUT_SECONDS = 10;

  /** Most tests that have run for less than this are about to pass, and need no launch record. */
  private static final long SUSPICIOUS_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Journal journal;
  private final LaunchRecorder launch;
  private final HangNotices notices;
  private final Set<TestRun> running = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean isStarted = new AtomicBoolean();
  private volatile @Nullable Thread frameworkThread;
  private volatile long lastBoundaryNanos = System.nanoTime();
  private volatile boolean isEnding;

  UnfinishedTestSaver(Journal journal, LaunchRecorder launch, HangNotices notices) {
    this.notices = notices;
    this.journal = journal;
    this.launch = launch;
  }

  /** Starts the saving thread. It takes no lock, since it is called while a class loads. */
  void startOnce() {
    if (isStarted.compareAndSet(false, true)) {
      frameworkThread = Thread.currentThread();
      try {
        Threads.start("smartfl-watcher", this::watch);
      } catch (SecurityException | OutOfMemoryError e) {
        // Only a test that is killed then loses its coverage.
      }
    }
  }

  void started(TestRun test) {
    running.add(test);
    frameworkThread = test.thread;
    lastBoundaryNanos = System.nanoTime();
  }

  void finished(TestRun test) {
    running.remove(test);
    lastBoundaryNanos = System.nanoTime();
  }

  @Override
  public void jvmEnding(int status, boolean isHalting) {
    if (isEnding || frameworkThread == null) {
      return;
    }
    isEnding = true;
    List<TestRun> unfinished = unfinished(Unfinished.exiting(status), 0);
    // If the runner went on to a normal end, it has only forgotten to report that these tests
    // finished.
    if (status == 0 && isAfterTheRun()) {
      unfinished.forEach(test -> test.outcome = Outcome.SKIPPED);
    }
    Threads.runAtMost(
        EXIT_TIMEOUT_SECONDS,
        "smartfl-exit",
        () -> {
          save(unfinished, /* isLast= */ true);
          launch.jvmEnding(unfinished.isEmpty());
        });
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isAfterTheRun() {
    return frameworkThread == Thread.currentThread()
        && !Stacks.isInFramework(frameworkThread.getStackTrace());
  }

  /**
   * Copies the tests that have run for at least the given time. If this thread is ending the JVM,
   * {@code exit} says how.
   */
  @SuppressWarnings("ReferenceEquality")
  private List<TestRun> unfinished(@Nullable Unfinished exit, long minNanos) {
    List<TestRun> found = new ArrayList<>();
    for (TestRun test : running) {
      if (exit != null && test.coverage != null && test.coverage.includesThisThread()) {
        found.add(test.cutShort(exit));
      } else if (test.nanos() >= minNanos) {
        found.add(
            test.cutShort(Unfinished.stillRunning(test.nanos(), test.thread.getStackTrace())));
      }
    }
    long nanos = System.nanoTime() - lastBoundaryNanos;
    if (found.isEmpty() && running.isEmpty() && nanos >= minNanos) {
      Thread thread = requireNonNull(frameworkThread);
      Unfinished reason =
          exit != null && thread == Thread.currentThread()
              ? exit
              : Unfinished.stillRunning(nanos, thread.getStackTrace());
      TestId setUp = Stacks.classSetUpOn(reason.getStackTrace());
      if (setUp != null) {
        TestRun test = new TestRun(setUp, null, nanos);
        test.lines = Coverage.sinceLastTest();
        found.add(test.cutShort(reason));
      }
    }
    return found;
  }

  private synchronized void save(List<TestRun> unfinished, boolean isLast) {
    try {
      if (isLast || !isEnding) {
        for (TestRun test : running) {
          if (isLast || test.nanos() >= SUSPICIOUS_NANOS) {
            launch.save(test);
          }
        }
        journal.saveUnfinished(unfinished);
      }
    } catch (RuntimeException | Error e) {
      // An uncaught exception would be printed.
    }
  }

  private void watch() {
    long seenBoundary = 0;
    long ticksSinceBoundary = 0;
    long nextSave = 0;
    while (!isEnding) {
      try {
        Thread.sleep(TICK_MILLIS);
        if (seenBoundary != lastBoundaryNanos) {
          seenBoundary = lastBoundaryNanos;
          ticksSinceBoundary = 0;
          nextSave = 0;
        }
        // Saving may initialise classes. One that runs out of memory then is lost to the tests too,
        // for good.
        boolean isRisky = Heap.isNearlyFull() && ticksSinceBoundary < MAX_TICKS_BETWEEN_SAVES;
        if (ticksSinceBoundary++ >= nextSave && !isRisky) {
          nextSave += Math.min(1 + nextSave / 4, MAX_TICKS_BETWEEN_SAVES);
          List<TestRun> unfinished = unfinished(null, TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
          save(unfinished, /* isLast= */ false);
          notices.consider(unfinished);
        }
      } catch (InterruptedException | IOException | RuntimeException | Error e) {
        // A test may interrupt every thread, or exhaust the memory. The next tick tries again.
      }
    }
  }
}
