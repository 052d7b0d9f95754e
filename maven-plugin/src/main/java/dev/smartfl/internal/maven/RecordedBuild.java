package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.HangWatch;
import dev.smartfl.internal.driver.Option;
import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.Request;
import dev.smartfl.internal.driver.Result;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.project.MavenProject;

/** The recordings of one build, and the one report on them. Safe for parallel builds. */
final class RecordedBuild {
  private final MavenSession session;
  private final Reactor reactor;
  private final UUID id = UUID.randomUUID();
  private final Set<Path> recordings = new ConcurrentSkipListSet<>();
  private final List<CompilerExecution> compilers = new ArrayList<>();
  private final HangWatch hangs = new HangWatch(Console::warn);

  /** What the user should hear of whatever the tests do, such as a bad option. */
  private final Set<String> errors = new LinkedHashSet<>();

  /** Why tests went unrecorded. That matters only to someone who expects a ranking. */
  private final Set<String> omissions = new LinkedHashSet<>();

  /** When each execution without a fork began, by its name. */
  private final Map<String, Long> unforkedStartNanos = new HashMap<>();

  /** Ctrl-C leaves nothing to report, and launch records that may hold secrets. */
  private final Thread onShutdown = new Thread(this::abandon, "smartfl-shutdown");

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

  synchronized void note(CompilerExecution compiler) {
    compilers.add(compiler);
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
        Path folder = startRecording(tests, moduleOptions);
        tests.addJvmArgument(Smartfl.agentFlag(folder));
      } else {
        omissions.add(notForked(tests));
        unforkedStartNanos.put(tests.name(), System.nanoTime());
      }
    } catch (SmartflException e) {
      errors.add(e.getMessage());
    }
  }

  private static String notForked(TestExecution tests) {
    return "The tests of "
        + tests.module().getArtifactId()
        + " ran inside Maven's JVM, where they cannot be recorded. Set forkCount to 1.";
  }

  /** Records a second run of tests that have failed, if the first had no JVM of its own. */
  synchronized void repeatIfUnforked(TestExecution tests, BuildPluginManager plugins) {
    Long startNanos = unforkedStartNanos.remove(tests.name());
    if (startNanos == null) {
      return;
    }
    try {
      Options moduleOptions = MavenOptions.read(session, tests.module());
      if (!ForkedRepeat.isAllowedBy(moduleOptions)) {
        return;
      }
      omissions.remove(notForked(tests));
      Path folder = startRecording(tests, moduleOptions);
      Console.note("running the tests again in a JVM of their own, to record them...");
      Duration limit =
          ForkedRepeat.limit(Duration.ofNanos(System.nanoTime() - startNanos), moduleOptions);
      ForkedRepeat.Outcome outcome = ForkedRepeat.run(tests, plugins, folder, limit);
      if (outcome != ForkedRepeat.Outcome.FAILED) {
        recordings.remove(folder);
        Smartfl.abandonRecording(folder);
        omissions.add(
            "The tests of "
                + tests.module().getArtifactId()
                + (outcome == ForkedRepeat.Outcome.PASSED
                    ? " failed inside Maven's JVM but pass in one of their own, so there is no failure"
                        + " to trace. Look for what they take from Maven's JVM, or for flakiness."
                    : " did not end within "
                        + limit.toSeconds()
                        + " s in a JVM of their own, so they are not ranked. Raise timeLimit, or"
                        + " set forkCount to 1."));
      }
    } catch (SmartflException e) {
      errors.add(e.getMessage());
    }
  }

  private Path startRecording(TestExecution tests, Options moduleOptions) throws SmartflException {
    Path folder = reactor.recordingFolder(tests.name());
    // Surefire passes over an execution that a forked lifecycle repeats, so keep its recording.
    if (!recordings.contains(folder)) {
      Set<Path> testClasses = new LinkedHashSet<>(reactor.testClasses());
      testClasses.add(tests.testClasses());
      Smartfl.startBuildRecording(
          id, folder, reactor.classes(), testClasses, reactor.generatedSources(), moduleOptions);
      recordings.add(folder);
      hangs.add(folder);
    }
    if (options == null) {
      options = moduleOptions;
      Runtime.getRuntime().addShutdownHook(onShutdown);
    }
    return folder;
  }

  /** Takes no lock, since tests may be running under it. */
  private void abandon() {
    recordings.forEach(Smartfl::abandonRecording);
  }

  private boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
      return false;
    } catch (IllegalStateException e) {
      return true;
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
    hangs.close();
    if (isShuttingDown()) {
      return;
    }
    boolean answerExpected = requested || testsFailed;
    try {
      if (!recordings.isEmpty()) {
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
    Request request = reactor.newRequest(options).useColour(Colour.isWanted(session));
    recordings.forEach(request::addRecording);
    compilers.forEach(compiler -> compiler.compilation().ifPresent(request::addCompilation));
    Result result = Smartfl.locate(request, new Console());
    Console.result(result, answerExpected);
  }
}
