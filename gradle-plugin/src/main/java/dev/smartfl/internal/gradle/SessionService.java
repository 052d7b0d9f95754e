package dev.smartfl.internal.gradle;

import dev.smartfl.internal.compiler.Compilation;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RecordedCode;
import dev.smartfl.internal.driver.report.ReportCopy;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.session.Session;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;
import org.gradle.api.tasks.testing.Test;
import org.gradle.tooling.events.FinishEvent;
import org.gradle.tooling.events.OperationCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Tells one {@link Session} what a Gradle build does. Gradle makes a new service for each build,
 * configuration cache or not, so an earlier build's recording is never ranked.
 */
public abstract class SessionService
    implements BuildService<SessionService.Settings>, OperationCompletionListener, AutoCloseable {
  /** What is known once the build has been configured. */
  public interface Settings extends BuildServiceParameters {
    DirectoryProperty getProjectRoot();

    DirectoryProperty getReportFolder();

    SetProperty<File> getClasses();

    SetProperty<File> getTestClasses();

    SetProperty<File> getSources();

    /** Those of the main sources that the build writes. */
    SetProperty<File> getGeneratedSources();

    SetProperty<File> getTestSources();

    /** The encoding that each project declares for its main sources, or empty text. */
    SetProperty<String> getEncodings();

    MapProperty<String, String> getOptions();

    /** The {@code rerun} patterns of the blocks, by project path. A property overrides them. */
    MapProperty<String, String> getAllowedTests();

    /** Whether the {@code smartfl} task is to run, so that the user expects an answer. */
    Property<Boolean> getRequested();
  }

  private final Set<Path> includedSources = new TreeSet<>();

  /** Made on first use, since Gradle would fail the build if this class's constructor threw. */
  private @Nullable Session session;

  boolean wasRequested() {
    return getParameters().getRequested().get();
  }

  void note(Compilation compilation) {
    session().noteCompilation(() -> Optional.of(compilation));
  }

  /** Readies a recording and returns the JVM argument for it, if that can be done. */
  synchronized Optional<String> record(Test test, IncludedCode included) {
    try {
      session().clearOldReports();
      Options options = optionsOf(test);
      if (options.isOn(Option.SKIP)) {
        return Optional.empty();
      }
      RecordedCode code =
          new RecordedCode(
              joined(getParameters().getClasses(), included.classes()),
              paths(getParameters().getTestClasses()),
              joined(getParameters().getGeneratedSources(), included.generatedSources()));
      includedSources.addAll(included.sources());
      return Optional.of(
          session().record(test.getPath().substring(1).replace(':', '+'), code, options));
    } catch (SmartflException e) {
      session().noteProblem(e);
      return Optional.empty();
    }
  }

  /** Ends the session. Returns its result, unless there is nothing to report on. */
  Optional<Result> finish(Console console) {
    try {
      // Where the tests were up to date or cached, the last ranking may be of other code.
      session().clearOldReports();
      Options options = options();
      if (wasRequested()) {
        session().expectAnswer(options);
      }
    } catch (SmartflException e) {
      session().noteProblem(e);
    }
    return session().finish(options -> request(options).useColour(console.takesColour()), console);
  }

  private synchronized Request request(Options options) {
    Path projectRoot = getParameters().getProjectRoot().get().getAsFile().toPath();
    return new Request(projectRoot, reportFolder(), options)
        .addSources(joined(getParameters().getSources(), includedSources))
        .addTestSources(paths(getParameters().getTestSources()))
        .addEncodings(getParameters().getEncodings().get());
  }

  /** Heard only under the {@code smartfl} task, whose build may break before any test. */
  @Override
  public void onFinish(FinishEvent anyTask) {
    Guard.run(this::clearOldReports);
  }

  private void clearOldReports() {
    try {
      session().clearOldReports();
    } catch (SmartflException e) {
      session().noteProblem(e);
    }
  }

  @Override
  public synchronized void close() {
    if (session != null) {
      Guard.run(session::close);
    }
  }

  private static List<Path> paths(SetProperty<File> files) {
    return files.get().stream().map(File::toPath).collect(Collectors.toList());
  }

  private static Set<Path> joined(SetProperty<File> own, Collection<Path> included) {
    Set<Path> all = new LinkedHashSet<>(paths(own));
    all.addAll(included);
    return all;
  }

  synchronized Session session() {
    if (session == null) {
      Logger logger = Logging.getLogger(SessionService.class);
      session =
          new Session(
              FrontEnd.GRADLE, reportFolder(), notice -> logger.quiet("smartfl: {}", notice));
      String copy = System.getProperty(ReportCopy.PROPERTY);
      if (copy != null) {
        session.copyReportTo(new ReportCopy(Path.of(copy)));
      }
    }
    return session;
  }

  private Options optionsOf(Test test) throws SmartflException {
    // The configuration cache forbids asking a running task for its project.
    String task = test.getPath();
    String project = task.substring(0, Math.max(1, task.lastIndexOf(':')));
    Options options = options();
    return options.isGiven(Option.RERUN)
        ? options
        : options.with(
            Option.RERUN, getParameters().getAllowedTests().get().getOrDefault(project, ""));
  }

  private Options options() throws SmartflException {
    return Options.parse(getParameters().getOptions().get());
  }

  private Path reportFolder() {
    return getParameters().getReportFolder().get().getAsFile().toPath();
  }
}
