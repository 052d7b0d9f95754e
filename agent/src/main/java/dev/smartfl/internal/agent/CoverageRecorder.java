package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.framework.TestObserver;
import dev.smartfl.internal.agent.journal.Ending;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.Coverage;

/** Records each test of the user's own run: its outcome and the lines that it ran. */
final class CoverageRecorder implements TestObserver {
  private final Journal journal;
  private final LaunchRecorder launch;
  private final UnfinishedTestSaver watcher;

  CoverageRecorder(Journal journal, LaunchRecorder launch, UnfinishedTestSaver watcher) {
    this.journal = journal;
    this.launch = launch;
    this.watcher = watcher;
  }

  @Override
  public void frameworkStarting() {
    launch.noteSystemProperties();
    watcher.startOnce();
  }

  @Override
  public void started(TestRun test) {
    launch.noteFirstTest(test);
    journal.testStarted(test);
    test.coverage = Coverage.startTest();
    test.setUpLines = test.coverage.setUp;
    watcher.started(test);
  }

  @Override
  public void finished(TestRun test) {
    test.lines = Coverage.finishTest(test.coverage, test.ending == Ending.TIME_OUT);
    journal.testFinished(test);
    watcher.finished(test);
    if (test.outcome == Outcome.FAILED) {
      SecretsSetup.noteShown(test.failure);
      launch.keep(test);
    }
  }
}
