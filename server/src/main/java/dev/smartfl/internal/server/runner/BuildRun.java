package dev.smartfl.internal.server.runner;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.report.ReportCopy;
import dev.smartfl.internal.server.project.ReportFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One run of a build in the background. When it is over, so are the processes that it started. */
public final class BuildRun {
  private static final int WATCH_MILLIS = 250;
  private static final int LAST_OUTPUT_MILLIS = 2000;

  private final Build build;
  private final Optional<ReportFile> reportAtStart;
  private final Path copyFolder;
  private final Process process;
  private final ProcessFamily family;
  private final BuildOutput output = new BuildOutput();
  private final CountDownLatch over = new CountDownLatch(1);
  private final long startNanos = System.nanoTime();
  private volatile Optional<ReportFile> reportAtEnd = Optional.empty();
  private volatile boolean stopped;

  private BuildRun(Build build, TestFilter tests) throws SmartflException {
    this.build = build;
    reportAtStart = currentReport();
    try {
      copyFolder = Files.createTempDirectory("smartfl-report");
    } catch (IOException e) {
      throw new SmartflException(
          "No temporary folder can be made for the report (" + e + "). Check java.io.tmpdir.", e);
    }
    try {
      process = BuildCommand.startUnattended(build, tests, copyFolder);
    } catch (SmartflException e) {
      Folders.deleteIfPossible(copyFolder);
      throw e;
    }
    family = new ProcessFamily(process);
  }

  public static BuildRun start(Build build, TestFilter tests) throws SmartflException {
    BuildRun run = new BuildRun(build, tests);
    inBackground(run::watch);
    return run;
  }

  private void watch() {
    Thread reader = inBackground(() -> output.readAll(process.getInputStream()));
    try {
      // A test that reads its input must not wait for it.
      process.getOutputStream().close();
      while (!process.waitFor(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
        family.noteDescendants();
      }
      family.end();
      reader.join(LAST_OUTPUT_MILLIS);
    } catch (IOException | InterruptedException e) {
      stop();
    } finally {
      reportAtEnd = currentReport();
      over.countDown();
    }
  }

  private static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "smartfl-build");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public void stop() {
    boolean wasRunning = process.isAlive();
    if (wasRunning) {
      stopped = true;
    }
    family.end();
    // Windows has no way to ask a process to end, and elsewhere the build may have been killed
    // before it had tidied up.
    if (wasRunning) {
      new ReportCopy(copyFolder).tidyUpAfterKilledBuild();
    }
  }

  /** Ends the run, and deletes its copy of the report. */
  public void discard() {
    stop();
    Folders.deleteIfPossible(copyFolder);
  }

  /** Returns whether the run is over. */
  public boolean await(Duration longest) throws InterruptedException {
    return over.await(longest.toMillis(), TimeUnit.MILLISECONDS);
  }

  public boolean isOver() {
    return over.getCount() == 0;
  }

  public boolean wasStopped() {
    return stopped;
  }

  /** The run must be over. */
  public int exitStatus() {
    return process.exitValue();
  }

  /** The report that this run wrote, once it is over. */
  public Optional<ReportFile> report() {
    ReportCopy copy = new ReportCopy(copyFolder);
    Optional<String> origin = copy.origin();
    if (origin.isPresent()) {
      return ReportFile.copied(build.project, build.folder(), origin.get(), copy.file());
    }
    return reportAtEnd.filter(
        report ->
            reportAtStart.map(old -> !report.equals(old) && report.isAsRecentAs(old)).orElse(true));
  }

  /** Whether something else, such as a run in a terminal, has changed the report since. */
  public boolean isOutdated() {
    return isOver() && !currentReport().equals(reportAtEnd);
  }

  private Optional<ReportFile> currentReport() {
    return build.project.newestReport(List.of(build.folder()));
  }

  public Path folder() {
    return build.folder();
  }

  public BuildOutput output() {
    return output;
  }

  public long seconds() {
    return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
  }
}
