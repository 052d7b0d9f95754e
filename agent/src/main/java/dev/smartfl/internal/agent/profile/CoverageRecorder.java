package dev.smartfl.internal.agent.profile;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.TestObserver;
import dev.smartfl.internal.agent.journal.Ending;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.launch.LaunchRecorder;
import dev.smartfl.internal.agent.launch.ShownMessages;
import dev.smartfl.internal.agent.probe.coverage.Coverage;

/** Records each test of the user's own run: its outcome and the lines that it ran. */
final class CoverageRecorder implements TestObserver {
  private final Journal journal;
  private final LaunchRecorder launch;
  private final UnfinishedTestSaver unfinished;
  private final ShownMessages shownMessages;

  CoverageRecorder(
      Journal journal,
      LaunchRecorder launch,
      UnfinishedTestSaver unfinished,
      ShownMessages shownMessages) {
    this.journal = journal;
    this.launch = launch;
    this.unfinished = unfinished;
    this.shownMessages = shownMessages;
  }

  @Override
  public void frameworkStarting() {
    launch.noteSystemProperties();
    unfinished.startOnce();
  }

  @Override
  public void started(TestRun test) {
    launch.noteFirstTest(test);
    journal.testStarted(test);
    test.coverage = Coverage.startTest();
    test.setUpLines = test.coverage.setUp;
    unfinished.started(test);
  }

  @Override
  public void finished(TestRun test) {
    test.lines = Coverage.finishTest(requireNonNull(test.coverage), test.ending == Ending.TIME_OUT);
    journal.testFinished(test);
    unfinished.finished(test);
    if (test.outcome == Outcome.FAILED) {
      shownMessages.add(test.failure);
      launch.keep(test);
    }
  }
}
