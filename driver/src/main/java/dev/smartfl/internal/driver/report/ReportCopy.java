package dev.smartfl.internal.driver.report;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.recording.PendingRecordings;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * A folder in which a build leaves its report.json for the server that started it. By the time that
 * the build has ended, another run may have replaced the one in the report folder.
 */
public final class ReportCopy {
  /** The property by which the server names the folder to the build. */
  public static final String PROPERTY = "dev.smartfl.reportCopy";

  private static final String ORIGIN = "origin.txt";

  private final Path folder;

  public ReportCopy(Path folder) {
    this.folder = folder;
  }

  /** Tells the server to take no report but the copy for this build's. */
  public void promise(Path reportFolder) {
    try {
      Files.writeString(folder.resolve(ORIGIN), reportFolder.toString());
    } catch (IOException e) {
      // A build in a container cannot reach the folder. The server then reads the report folder.
    }
  }

  public void deliver(Path reportFolder) {
    try {
      Files.copy(
          reportFolder.resolve(ReportFolder.JSON),
          file(),
          StandardCopyOption.REPLACE_EXISTING,
          StandardCopyOption.COPY_ATTRIBUTES);
    } catch (IOException e) {
      // The server says that it found no report, and shows the build's output.
      Folders.deleteIfPossible(file());
    }
  }

  /** The build's report folder, if the build came far enough to promise a copy. */
  public Optional<String> origin() {
    try {
      return Optional.of(Files.readString(folder.resolve(ORIGIN)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Deletes the launch records, which may hold secrets, of a build that had no time to do so. */
  public void tidyUpAfterKilledBuild() {
    origin().map(Path::of).ifPresent(ReportCopy::tidyUp);
  }

  private static void tidyUp(Path reportFolder) {
    try {
      PendingRecordings.removeOrphans(PrivateFolder.open(), reportFolder);
    } catch (IOException | SmartflException e) {
      // The next run tries again, and they expire in a day.
    }
    Path recording = Smartfl.recordingFolder(reportFolder);
    // A run that has the lock is using the launch records of the recording there.
    Optional<ReportLock> lock =
        Files.isDirectory(recording) ? ReportLock.tryLock(reportFolder) : Optional.empty();
    if (lock.isPresent()) {
      new RecordingFolder(recording).deleteLaunchRecords();
      lock.get().close();
    }
  }

  /** Exists only if the build wrote a report. */
  public Path file() {
    return folder.resolve(ReportFolder.JSON);
  }
}
