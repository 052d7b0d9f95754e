package dev.smartfl.internal.driver.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.SmartflException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFolderTest {
  @TempDir Path folder;

  @Test
  void clearsEveryReportAndNothingElse() throws IOException, SmartflException {
    Files.createDirectories(folder.resolve("exports/gzoltar"));
    for (String name :
        List.of(
            "report.json",
            "report.md",
            "report.sarif",
            "index.html",
            "exports/flacoco.csv",
            "exports/gzoltar/matrix.txt",
            "exports/gzoltar/ochiai.ranking.csv",
            "exports/mine.csv")) {
      Files.createFile(folder.resolve(name));
    }
    ReportFolder.clear(folder);

    try (Stream<Path> left = Files.walk(folder)) {
      assertThat(left)
          .containsExactly(folder, folder.resolve("exports"), folder.resolve("exports/mine.csv"));
    }
  }
}
