package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.Option;
import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.Request;
import dev.smartfl.internal.driver.Result;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** The recordings of one build, and the one report on them. Safe for parallel builds. */
final class RecordedBuild {
  private final MavenSession session;
  private final Reactor reactor;
  private final Map<Path, Map<String, String>> environmentByRecording = new TreeMap<>();

  /** What the user should hear of whatever the tests do, such as a bad option. */
  private final Set<String> errors = new LinkedHashSet<>();

  /** Why tests went unrecorded. That matters only to someone who expects a ranking. */
  private final Set<String> omissions = new LinkedHashSet<>();

  /** Those of the first module recorded, or null before that. */
  private Options options;

  private boolean cleared;
  private boolean testsFailed;

  RecordedBuild(MavenSession session) {
    this.session = session;
    reactor = new Reactor(session);
  }

  synchronized void noteFolders(MavenProject module) {
    reactor.add(module);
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
      clearOldReports();
      Options moduleOptions = MavenOptions.read(session, tests.module());
      if (moduleOptions.isOn(Option.SKIP)) {
        return;
      }
      if (tests.forks()) {
        attachAgent(tests, moduleOptions);
      } else {
        omissions.add(
            "The tests of "
                + tests.module().getArtifactId()
                + " ran inside Maven's JVM, where they cannot be recorded. Set forkCount to 1.");
      }
    } catch (SmartflException e) {
      errors.add(e.getMessage());
    }
  }

  private void attachAgent(TestExecution tests, Options moduleOptions) throws SmartflException {
    Path folder = reactor.recordingFolder(tests.name());
    // Surefire passes over an execution that a forked lifecycle repeats, so keep its recording.
    if (!environmentByRecording.containsKey(folder) || !Files.isDirectory(folder)) {
      Set<Path> testClasses = new LinkedHashSet<>(reactor.testClasses());
      testClasses.add(tests.testClasses());
      Smartfl.startRecording(folder, reactor.classes(), testClasses, moduleOptions);
      environmentByRecording.put(folder, tests.environment());
    }
    tests.addJvmArgument(Smartfl.agentFlag(folder));
    if (options == null) {
      options = moduleOptions;
    }
  }

  private void clearOldReports() throws SmartflException {
    if (!cleared) {
      Smartfl.clearReports(reactor.reportFolder());
      cleared = true;
    }
  }

  /**
   * Locates the fault and tells the user.
   *
   * @param requested whether the user named a goal of ours, and so expects an answer in any case
   */
  synchronized void report(boolean requested) {
    boolean answerExpected = requested || testsFailed;
    // A root that is not its modules' parent is built, and so cleaned, after them.
    if (environmentByRecording.keySet().removeIf(folder -> !Files.isDirectory(folder))) {
      omissions.add(
          "The build deleted recordings from "
              + reactor.reportFolder()
              + ". Run 'mvn clean' as a command of its own, then the tests.");
    }
    try {
      if (!environmentByRecording.isEmpty()) {
        locate(options, answerExpected);
      } else if (requested && errors.isEmpty() && omissions.isEmpty()) {
        reportNothingRecorded();
      }
    } catch (SmartflException e) {
      errors.add(e.getMessage());
    }
    errors.forEach(Console::problem);
    if (answerExpected) {
      omissions.forEach(Console::problem);
    }
  }

  private void reportNothingRecorded() throws SmartflException {
    clearOldReports();
    // Where the build broke before its tests, Maven's own error is the message.
    if (session.getResult().hasExceptions()) {
      return;
    }
    Options rootOptions = MavenOptions.read(session, Reactor.rootOf(session));
    if (!rootOptions.isOn(Option.SKIP)) {
      locate(rootOptions, true);
    }
  }

  private void locate(Options options, boolean answerExpected) {
    Request request = reactor.newRequest(options);
    environmentByRecording.forEach(request::addRecording);
    Result result = Smartfl.locate(request, Console::debug);
    Console.result(result, answerExpected);
  }
}
