package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.boundary.TestObserver;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Outcome;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.probe.Coverage;
import java.util.Map;
import java.util.function.Supplier;

/** Records each test of the user's own run: its outcome and the lines that it ran. */
final class Profiler implements TestObserver {
  private final Journal journal;
  private final Launch launch;

  Profiler(Journal journal, Launch launch) {
    this.journal = journal;
    this.launch = launch;
  }

  @Override
  public void frameworkStarting() {
    launch.noteSystemProperties();
  }

  @Override
  public void configuredWith(Supplier<Map<String, String>> parameters) {
    launch.noteConfiguration(parameters);
  }

  @Override
  public void started(TestRun test) {
    journal.testStarted(test);
    test.setUpLines = Coverage.startTest();
    test.hits = Coverage.hitsOfThisThread();
  }

  @Override
  public void finished(TestRun test) {
    test.lines = Coverage.finishTest(test.hits);
    journal.testFinished(test);
    if (test.outcome == Outcome.FAILED) {
      launch.saveOnce(test, journal);
    }
  }
}
