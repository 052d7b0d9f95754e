package dev.smartfl.internal.driver.session;

import dev.smartfl.internal.compiler.Compilation;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.ShutdownGuard;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.AgentSetup;
import dev.smartfl.internal.driver.recording.GreenRun;
import dev.smartfl.internal.driver.recording.PendingRecordings;
import dev.smartfl.internal.driver.recording.RecordedCode;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import dev.smartfl.internal.driver.report.ReportCopy;
import dev.smartfl.internal.driver.report.ReportFolder;
import dev.smartfl.internal.driver.report.ReportLock;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.report.UnrankedReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One build or command, from its first recording to its report. A front end calls {@link #record}
 * before each run of tests, on any thread, and {@link #finish} after the last.
 *
 * <p>Any number of sessions may share a report folder. Each records in a folder of its own. Once
 * its tests have ended it waits for its turn, and replaces the report and the recording together.
 */
public final class Session implements AutoCloseable {
  /** A JVM that was told to end should not linger. */
  private static final Duration PATIENCE_AT_SHUTDOWN = Duration.ofSeconds(2);

  private final FrontEnd frontEnd;
  private final Path reportFolder;
  private final Consumer<String> console;
  private final Locator locator;
  private final Optional<FileTime> oldReport;
  private final Set<String> problems = new LinkedHashSet<>();
  private final List<Supplier<Optional<Compilation>>> compilations = new ArrayList<>();
  private @Nullable PendingRecordings recordings;
  private @Nullable Options reportOptions;
  private @Nullable ReportCopy copyForServer;
  private @Nullable ShutdownGuard atShutdown;
  private boolean hasCleared;
  private boolean isClosed;

  /** The console gets what the user must see at once, on any thread. */
  public Session(FrontEnd frontEnd, Path reportFolder, Consumer<String> console) {
    this(frontEnd, reportFolder, console, Locator::inSuitableJvm);
  }

  Session(FrontEnd frontEnd, Path reportFolder, Consumer<String> console, Locator locator) {
    this.frontEnd = frontEnd;
    this.reportFolder = reportFolder.toAbsolutePath().normalize();
    this.console = console;
    this.locator = locator;
    oldReport = ReportFolder.writtenAt(reportFolder);
  }

  /** Also gives this session's report to the server that started the build. */
  public synchronized void copyReportTo(ReportCopy server) {
    server.promise(reportFolder);
    copyForServer = server;
  }

  /** Notes what the user should hear of when the build ends, such as a bad option. */
  public synchronized void noteProblem(SmartflException problem) {
    problems.add(problem.getMessage());
  }

  /** Each problem once, in the order in which they came up. */
  public synchronized List<String> problems() {
    return List.copyOf(problems);
  }

  /** Notes how the build compiles. The supplier may be slow, and a green build never asks it. */
  public synchronized void noteCompilation(Supplier<Optional<Compilation>> compilation) {
    compilations.add(compilation);
  }

  /**
   * Deletes the report that was there when this session began, since it may be of other code. A
   * report that another session has written since, or is writing, stays until this one has its own.
   */
  public synchronized void clearOldReports() throws SmartflException {
    if (hasCleared || !Files.exists(reportFolder)) {
      hasCleared = true;
      return;
    }
    Optional<ReportLock> lock = ReportLock.tryLock(reportFolder);
    try {
      if (lock.isPresent() && ReportFolder.writtenAt(reportFolder).equals(oldReport)) {
        ReportFolder.clear(reportFolder);
      }
      hasCleared = true;
    } finally {
      lock.ifPresent(ReportLock::close);
    }
  }

  /** Creates the report folder, to learn before the tests whether a report could be written. */
  public void requireRoomForReport() throws SmartflException {
    RecordingFolder.requireRoom(reportFolder);
  }

  /**
   * Starts a recording, unless this session has one of that name.
   *
   * @param name a file name, or "" for a session's only recording
   * @return the unquoted JVM argument that records into it
   */
  public synchronized String record(String name, RecordedCode code, Options options)
      throws SmartflException {
    if (isClosed) {
      throw new SmartflException("The build is ending, so its tests are not recorded.");
    }
    // A JVM has room for one agent of ours. A second would take the tests from the first.
    if (System.getenv().getOrDefault("JAVA_TOOL_OPTIONS", "").contains(AgentSetup.FOLDER)) {
      throw new SmartflException(
          "JAVA_TOOL_OPTIONS already has the agent of another smartfl command, so this run leaves"
              + " the recording and the report to that one.");
    }
    String flag = startRecording(name, code, options);
    reportOptions = reportOptions == null ? options : reportOptions.restrictedBy(options);
    // At Ctrl-C a build tool may exit without a further event, and launch records may hold
    // secrets. The command line calls keepUnranked instead.
    if (atShutdown == null && frontEnd != FrontEnd.COMMAND_LINE) {
      atShutdown = new ShutdownGuard(this::close);
    }
    return flag;
  }

  private String startRecording(String name, RecordedCode code, Options options)
      throws SmartflException {
    try {
      if (recordings != null) {
        return recordings.start(name, code, options);
      }
      try {
        return startFirstIn(PrivateFolder.open(), name, code, options);
      } catch (IOException | SmartflException temporaryFolderWillNotDo) {
        // Coverage can still be recorded, and a gap will say why no test was rerun.
        return startFirstIn(reportFolder, name, code, options);
      }
    } catch (IOException e) {
      throw RecordingFolder.cannotRecordIn(reportFolder, e);
    }
  }

  private String startFirstIn(Path parent, String name, RecordedCode code, Options options)
      throws IOException {
    PendingRecordings first = new PendingRecordings(parent, reportFolder, console);
    try {
      String flag = first.start(name, code, options);
      recordings = first;
      return flag;
    } catch (IOException e) {
      first.close();
      throw e;
    }
  }

  /**
   * Has the session report even if it recorded no tests, because the user asked for an answer. The
   * options serve only in that case. After a problem, that problem is the answer.
   */
  public synchronized void expectAnswer(Options options) {
    if (reportOptions == null && problems.isEmpty() && !options.isOn(Option.SKIP)) {
      reportOptions = options;
    }
  }

  /**
   * Writes the report and ends the session. Interrupting the thread cancels it.
   *
   * @param requestWith describes the project, given the options that hold for the report
   * @return nothing if there is nothing to report on, or if the session was closed before
   */
  public Optional<Result> finish(Function<Options, Request> requestWith, Log log) {
    // This closes after the session does, so that a shutdown waits for the report.
    ShutdownGuard guard = new ShutdownGuard(this::close);
    try (guard;
        this) {
      return optionsOfReport().map(requestWith).map(request -> report(request, log));
    }
  }

  private synchronized Optional<Options> optionsOfReport() {
    // Each recording carries its own module's permission to rerun, and gets no other module's.
    return isClosed
        ? Optional.empty()
        : Optional.ofNullable(reportOptions).map(options -> options.with(Option.RERUN, ""));
  }

  private Result report(Request request, Log log) {
    try {
      ReportLock lock = awaitTurn(ReportLock.PATIENCE);
      try (lock) {
        Result result = replaceReport(request.frontEnd(frontEnd), log);
        deliverCopy();
        return result;
      }
    } catch (SmartflException e) {
      return Result.error(e.getMessage());
    }
  }

  private Result replaceReport(Request request, Log log) {
    RecordingFolder recording = RecordingFolder.in(reportFolder);
    try {
      addEnvironmentsTo(request);
      moveIn();
      Optional<GreenRun> green = GreenRun.in(recording);
      if (green.isPresent()) {
        return UnrankedReport.ofGreenRun(request, green.get());
      }
      addCompilationsTo(request);
      request.encodingProblem().ifPresent(console);
      return locator.locate(request.addRecording(recording.path()), log);
    } catch (SmartflException e) {
      return UnrankedReport.ofError(request, e.getMessage());
    } catch (RuntimeException e) {
      return UnrankedReport.ofError(request, SmartflException.internal(e).getMessage());
    } finally {
      recording.deleteLaunchRecords();
    }
  }

  private synchronized void addEnvironmentsTo(Request request) {
    if (recordings != null) {
      request.addEnvironments(recordings.environments());
    }
  }

  private synchronized void addCompilationsTo(Request request) {
    compilations.forEach(compilation -> compilation.get().ifPresent(request::addCompilation));
  }

  private synchronized void deliverCopy() {
    if (copyForServer != null) {
      copyForServer.deliver(reportFolder);
    }
  }

  /** Ends an interrupted session, and leaves its recording to be ranked by coverage later. */
  public void keepUnranked() throws SmartflException {
    try (this) {
      ReportLock lock = awaitTurn(PATIENCE_AT_SHUTDOWN);
      try (lock) {
        try {
          moveIn();
        } finally {
          RecordingFolder.in(reportFolder).deleteLaunchRecords();
        }
      }
    }
  }

  private ReportLock awaitTurn(Duration patience) throws SmartflException {
    return ReportLock.await(
        reportFolder, List.of(), patience, waiting -> console.accept(waiting + "..."));
  }

  /** Replaces the report folder's recording by this session's. The caller holds the lock. */
  private synchronized void moveIn() throws SmartflException {
    if (isClosed) {
      throw SmartflException.cancelled();
    }
    ReportFolder.clear(reportFolder);
    hasCleared = true;
    if (recordings != null) {
      recordings.moveTo(RecordingFolder.in(reportFolder));
      dropRecordings();
    }
  }

  private void dropRecordings() {
    if (recordings != null) {
      recordings.close();
      recordings = null;
    }
  }

  /** Deletes whatever has not been ranked. May be called again, and on any thread. */
  @Override
  public synchronized void close() {
    isClosed = true;
    dropRecordings();
    if (atShutdown != null) {
      atShutdown.close();
    }
  }
}
