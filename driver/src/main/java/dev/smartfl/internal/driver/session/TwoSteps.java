package dev.smartfl.internal.driver.session;

import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.AgentSetup;
import dev.smartfl.internal.driver.recording.RecordedCode;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import dev.smartfl.internal.driver.report.ReportFolder;
import dev.smartfl.internal.driver.report.ReportLock;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.report.UnrankedReport;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** Recording and locating in separate processes, between which the user runs the tests. */
public final class TwoSteps {
  private TwoSteps() {}

  /**
   * Replaces a folder's reports and recording by an empty recording. That may never be ranked, so
   * its JVMs keep a launch record only after a failure.
   *
   * @return the unquoted JVM argument that records into it
   */
  public static String startRecording(
      Path reportFolder, RecordedCode code, Options options, Log log) throws SmartflException {
    ReportLock lock = ReportLock.await(reportFolder, List.of(), ReportLock.PATIENCE, log::progress);
    try (lock) {
      ReportFolder.clear(reportFolder);
      AgentSetup agent = new AgentSetup(code, options, UUID.randomUUID());
      return RecordingFolder.in(reportFolder).startUnattended(agent).flag();
    }
  }

  /**
   * Ranks the request's recordings and writes the reports. Their launch records stay unless a test
   * is rerun, since the user may locate again with another model.
   */
  public static Result locate(Request request, Log log) throws SmartflException {
    ReportLock lock =
        ReportLock.await(
            request.reportFolder(), request.recordings(), ReportLock.PATIENCE, log::progress);
    try (lock) {
      try {
        return Locator.inSuitableJvm(request, log);
      } catch (SmartflException e) {
        return UnrankedReport.ofError(request, e.getMessage());
      }
    }
  }
}
