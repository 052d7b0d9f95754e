package dev.smartfl.internal.driver.report;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps a report folder from showing an earlier run's ranking. */
public final class ReportFolder {
  public static final String JSON = "report.json";
  static final String SARIF = "report.sarif";
  static final String MARKDOWN = "report.md";
  static final String PAGE = "index.html";

  private static final String GZOLTAR = "exports/gzoltar";
  private static final List<String> REPORTS =
      List.of(
          PAGE,
          "fix.patch",
          SARIF,
          MARKDOWN,
          "exports/flacoco.csv",
          "exports/combinefl.csv",
          GZOLTAR + "/spectra.csv",
          GZOLTAR + "/matrix.txt",
          GZOLTAR + "/tests.csv");

  private static final Pattern START = Pattern.compile("\\{\\s*\"format\": \\d+,\\s*\"status\"");

  private ReportFolder() {}

  /** When the folder's report was written, if it has one. */
  public static Optional<FileTime> writtenAt(Path folder) {
    try {
      return Optional.of(Files.getLastModifiedTime(folder.resolve(JSON)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Refuses a folder in which a report would replace a file of the user's own. */
  public static void requireOwn(Path folder) throws SmartflException {
    Path json = folder.resolve(JSON);
    Optional<Path> foreign;
    if (Files.exists(json)) {
      foreign = Optional.of(json).filter(file -> !isReport(file));
    } else if (Files.isDirectory(Smartfl.recordingFolder(folder))) {
      // A run that was killed may have written only some of its reports.
      foreign = Optional.empty();
    } else {
      foreign = REPORTS.stream().map(folder::resolve).filter(Files::exists).findFirst();
    }
    if (foreign.isPresent()) {
      throw new SmartflException(
          "A report would replace "
              + foreign.get()
              + ", which is not part of one. Give --out a folder of its own, or delete that file.");
    }
  }

  private static boolean isReport(Path json) {
    try (InputStream in = Files.newInputStream(json)) {
      return START.matcher(new String(in.readNBytes(100), StandardCharsets.UTF_8)).lookingAt();
    } catch (IOException e) {
      // Another run may just have removed it.
      return !Files.exists(json);
    }
  }

  /** Deletes the reports and recordings that smartfl left in a folder, and nothing else. */
  public static void clear(Path folder) throws SmartflException {
    try {
      deleteReports(folder);
      RecordingFolder.in(folder).clear();
    } catch (IOException e) {
      throw new SmartflException(
          "The last report in " + folder + " cannot be removed (" + e + "). Delete it by hand.", e);
    }
  }

  /** Deletes known names, and only beside a report.json, since the user may keep files there. */
  static void deleteReports(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(JSON))) {
      return;
    }
    for (String report : REPORTS) {
      Files.deleteIfExists(folder.resolve(report));
    }
    Path gzoltar = folder.resolve(GZOLTAR);
    File[] rankings = gzoltar.toFile().listFiles((unused, name) -> name.endsWith(".ranking.csv"));
    for (File ranking : rankings == null ? new File[0] : rankings) {
      Files.deleteIfExists(ranking.toPath());
    }
    Folders.deleteIfEmpty(gzoltar);
    Folders.deleteIfEmpty(folder.resolve("exports"));
    Files.deleteIfExists(folder.resolve(JSON));
  }
}
