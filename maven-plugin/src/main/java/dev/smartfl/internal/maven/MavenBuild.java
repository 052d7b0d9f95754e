package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.report.ReportCopy;
import dev.smartfl.internal.driver.session.Session;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Tells one {@link Session} what a Maven build does. Safe for parallel builds. */
final class MavenBuild {
  private final MavenSession maven;
  private final Reactor reactor;
  private final Session session;
  private final Optional<TestNarrowing> narrowing;

  /** Why tests went unrecorded. That matters only to someone who expects a ranking. */
  private final Set<String> omissions = new LinkedHashSet<>();

  private boolean testsFailed;

  MavenBuild(MavenSession maven) {
    this.maven = maven;
    reactor = new Reactor(maven);
    session = new Session(FrontEnd.MAVEN, reactor.reportFolder(), Console::warn);
    narrowing = takeFromServer(TestNarrowing.PROPERTY).map(TestNarrowing::new);
    takeFromServer(ReportCopy.PROPERTY)
        .ifPresent(folder -> session.copyReportTo(new ReportCopy(Path.of(folder))));
  }

  /** Removes the property, which Surefire would otherwise pass on to the tests. */
  private Optional<String> takeFromServer(String property) {
    return Optional.ofNullable((String) maven.getUserProperties().remove(property));
  }

  synchronized void noteFolders(MavenProject module) {
    reactor.add(module);
  }

  void note(CompilerExecution compiler) {
    session.noteCompilation(compiler::compilation);
  }

  synchronized void noteTestFailure() {
    testsFailed = true;
  }

  /** Puts the agent on an execution's JVMs. If that cannot be done, its tests run without. */
  synchronized void record(TestExecution tests) {
    try {
      if (!tests.hasTestsToRun()) {
        return;
      }
      if (narrowing.isPresent()) {
        narrowing.get().apply(tests);
      }
      session.clearOldReports();
      Options options = MavenOptions.read(maven, tests.module());
      if (options.isOn(Option.SKIP)) {
        return;
      }
      if (tests.forks()) {
        // An execution that a forked lifecycle repeats has the same name, and keeps its recording.
        tests.addJvmArgument(
            session.record(tests.name(), reactor.codeWith(tests.testClasses()), options));
      } else {
        omissions.add(notForked(tests));
      }
    } catch (SmartflException e) {
      session.noteProblem(e);
    }
  }

  /** Forking the tests unasked could change their verdict. */
  private static String notForked(TestExecution tests) throws SmartflException {
    return "The tests of "
        + tests.module().getArtifactId()
        + " were not recorded, because they ran inside Maven's own JVM. "
        + tests.howToFork();
  }

  /**
   * Ends the session and tells the user.
   *
   * @param requested whether the user named a goal of ours, and so expects an answer in any case
   */
  synchronized void report(boolean requested) {
    boolean answerExpected = requested || testsFailed;
    try (session) {
      if (requested) {
        expectAnswer();
      }
      session
          .finish(this::request, new Console())
          .ifPresent(result -> Console.result(result, answerExpected));
    }
    session.problems().forEach(Console::problem);
    if (answerExpected) {
      omissions.forEach(Console::problem);
      Options.noticesOf(MavenOptions.projectsOwn(maven.getAllProjects())).forEach(Console::warn);
    }
  }

  private void expectAnswer() {
    try {
      session.clearOldReports();
      // Where the build broke before its tests, Maven's own error is the answer.
      if (omissions.isEmpty() && !maven.getResult().hasExceptions()) {
        session.expectAnswer(MavenOptions.read(maven, Reactor.rootOf(maven)));
      }
    } catch (SmartflException e) {
      session.noteProblem(e);
    }
  }

  private Request request(Options options) {
    return reactor
        .newRequest(options.alsoBarring(BarredTests.of(maven)))
        .useColour(Colour.isWanted(maven));
  }
}
