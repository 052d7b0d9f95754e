package dev.smartfl.internal.driver.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LockFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportLockTest {
  @TempDir Path folder;

  @Test
  void givesUpOnAFolderThatStaysInUse() {
    ReportLock lock = ReportLock.tryLock(folder).orElseThrow();
    try (lock) {
      assertThatThrownBy(() -> ReportLock.await(folder, List.of(), Duration.ZERO, notice -> {}))
          .hasMessageStartingWith("Another run of smartfl is still using " + folder);
    }

    assertThat(ReportLock.tryLock(folder)).hasValueSatisfying(ReportLock::close);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLockOutlastsACleanOfTheReportFolder() throws IOException {
    Path reports = folder.resolve("target/smartfl");
    ReportLock lock = ReportLock.tryLock(reports).orElseThrow();
    try (lock) {
      Folders.delete(folder.resolve("target"));

      assertThat(ReportLock.tryLock(folder.resolve("other"), List.of(reports))).isEmpty();
    }
  }

  @Test
  void aSecondTryInThisProcessDoesNotFreeTheLockForOthers() throws Exception {
    Path file = folder.resolve("lock");
    LockFile lock = LockFile.tryLock(file).orElseThrow();
    try (lock) {
      assertThat(LockFile.tryLock(file)).isEmpty();
      assertThat(tryInAnotherProcess(file)).isEqualTo("busy");
    }

    assertThat(tryInAnotherProcess(file)).isEqualTo("locked");
  }

  private static String tryInAnotherProcess(Path file) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process rival =
        new ProcessBuilder(java, "-cp", classPath, Rival.class.getName(), file.toString()).start();
    int status = rival.waitFor();
    return status == 0 ? "locked" : status == 7 ? "busy" : "failed";
  }

  static final class Rival {
    private Rival() {}

    public static void main(String[] arguments) throws IOException {
      System.exit(LockFile.tryLock(Path.of(arguments[0])).isPresent() ? 0 : 7);
    }
  }
}
