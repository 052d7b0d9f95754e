package dev.smartfl.internal.driver.report;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LockFile;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Gives one run at a time the right to change a report folder. No run holds it while the user's own
 * tests run, so a test that waits for another run, or starts one, blocks nobody.
 *
 * <p>There are two lock files. The one in the report folder is seen by other users and containers.
 * The one in the {@link PrivateFolder} outlasts another build's clean.
 */
public final class ReportLock implements AutoCloseable {
  /** Only a run that is stuck, or suspended in its terminal, should take this long. */
  public static final Duration PATIENCE = Duration.ofMinutes(15);

  private static final long POLL_MILLIS = 100;

  private final List<LockFile> locks = new ArrayList<>();

  private ReportLock() {}

  public static Optional<ReportLock> tryLock(Path reportFolder) {
    return tryLock(reportFolder, List.of());
  }

  /** Takes all the files or none, so that two runs never wait for each other. */
  public static Optional<ReportLock> tryLock(Path reportFolder, List<Path> recordings) {
    ReportLock all = new ReportLock();
    for (Path file : lockFiles(reportFolder, recordings)) {
      try {
        Optional<LockFile> lock = LockFile.tryLock(file);
        if (lock.isEmpty()) {
          all.close();
          return Optional.empty();
        }
        all.locks.add(lock.get());
      } catch (IOException e) {
        // The other file still guards a folder that is read-only or knows no locks.
      }
    }
    return Optional.of(all);
  }

  /**
   * Waits until no other run uses the folders.
   *
   * @param recordings folders that may lie in other report folders, and that reruns will add to
   * @param console hears once that this run waits
   */
  public static ReportLock await(
      Path reportFolder, List<Path> recordings, Duration patience, Consumer<String> console)
      throws SmartflException {
    long start = System.nanoTime();
    for (int round = 0; ; round++) {
      Optional<ReportLock> lock = tryLock(reportFolder, recordings);
      if (lock.isPresent()) {
        return lock.get();
      }
      if (System.nanoTime() - start >= patience.toNanos()) {
        throw new SmartflException(
            "Another run of smartfl is still using "
                + reportFolder
                + ", so this one leaves no report. End that run or wait for it, and try again.");
      }
      if (round == 0) {
        console.accept("waiting for another run to finish its report in " + reportFolder);
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw SmartflException.cancelled();
      }
    }
  }

  private static Set<Path> lockFiles(Path reportFolder, List<Path> recordings) {
    Set<Path> files = new TreeSet<>();
    List<Path> folders = new ArrayList<>(List.of(reportFolder));
    for (Path path : recordings) {
      folders.add(path.endsWith(RecordingFolder.NAME) ? path.getParent() : path);
    }
    try {
      files.add(Files.createDirectories(Folders.realPath(reportFolder)).resolve(".smartfl.lock"));
    } catch (IOException e) {
      // Writing the report will fail too, and say why.
    }
    try {
      Path privateFolder = PrivateFolder.open();
      for (Path folder : folders) {
        files.add(privateFolder.resolve(PrivateFolder.LOCK_PREFIX + Folders.idOf(folder)));
      }
    } catch (SmartflException e) {
      // The report folder's own file must do.
    }
    return files;
  }

  @Override
  public void close() {
    locks.forEach(LockFile::close);
    locks.clear();
  }
}
