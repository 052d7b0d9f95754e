package dev.smartfl.internal.server.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.SECONDS;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.smartfl.internal.driver.SmartflException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.Optional;

/** A report.json as it was found. A later run's file in the same place is not equal to it. */
public final class ReportFile {
  private static final String NAME = "report.json";
  private static final int FORMAT = 1;
  private static final int MAX_MEGABYTES = 100;

  private final Project project;
  private final Path buildFolder;
  private final Path file;

  /** The file itself, or a copy that stays when another run replaces the file. */
  private final Path content;

  private final FileTime written;
  private final long size;

  private ReportFile(Project project, Path buildFolder, Path file, Path content)
      throws IOException {
    this.project = project;
    this.buildFolder = buildFolder;
    this.file = file;
    this.content = content;
    BasicFileAttributes attributes = Files.readAttributes(content, BasicFileAttributes.class);
    this.written = attributes.lastModifiedTime();
    this.size = attributes.size();
  }

  static Optional<ReportFile> in(Project project, Path buildFolder, String reportFolder) {
    Optional<Path> file =
        project.findFile(buildFolder, reportFolder + "/" + NAME).filter(it -> it.endsWith(NAME));
    return file.flatMap(found -> of(project, buildFolder, found, found));
  }

  /** The copy that a build made of its report, unless its report folder is outside the project. */
  public static Optional<ReportFile> copied(
      Project project, Path buildFolder, String reportFolder, Path copy) {
    return project
        .find(buildFolder, reportFolder)
        .flatMap(folder -> of(project, buildFolder, folder.resolve(NAME), copy));
  }

  private static Optional<ReportFile> of(
      Project project, Path buildFolder, Path file, Path content) {
    try {
      return Optional.of(new ReportFile(project, buildFolder, file, content));
    } catch (IOException e) {
      // A build that starts deletes the last report.
      return Optional.empty();
    }
  }

  /** Whether another run has replaced or deleted the report since this copy was made of it. */
  public boolean isReplaced() {
    try {
      return !Files.getLastModifiedTime(file)
              .toInstant()
              .truncatedTo(SECONDS)
              .equals(written.toInstant().truncatedTo(SECONDS))
          || Files.size(file) != size;
    } catch (IOException e) {
      return true;
    }
  }

  public Path buildFolder() {
    return buildFolder;
  }

  public Path folder() {
    return Objects.requireNonNull(file.getParent());
  }

  /** Whether this is that report or a later one, and not another build's older report. */
  public boolean isAsRecentAs(ReportFile other) {
    return file.equals(other.file) || written.compareTo(other.written) > 0;
  }

  FileTime written() {
    return written;
  }

  public Report read() throws SmartflException {
    String name = project.nameOf(file);
    if (size > MAX_MEGABYTES * 1_000_000L) {
      throw new SmartflException(
          name + " is over " + MAX_MEGABYTES + " MB. Open the index.html beside it instead.");
    }
    Report report;
    try (Reader reader = new InputStreamReader(Files.newInputStream(content), UTF_8)) {
      Gson gson = new Gson();
      // Gson's copy of a tree leaves out members that are null, so those fields keep their
      // defaults.
      report = gson.fromJson(gson.toJsonTree(JsonParser.parseReader(reader)), Report.class);
    } catch (IOException e) {
      throw new SmartflException(name + " cannot be read (" + e + "). Run the tests again.", e);
    } catch (JsonParseException e) {
      throw new SmartflException(name + " is not a report of smartfl. Run the tests again.", e);
    }
    if (report == null || report.format != FORMAT) {
      throw new SmartflException(
          name + " is not in report format 1. Run the tests again with this version of smartfl.");
    }
    try {
      report.encoding();
    } catch (IllegalArgumentException e) {
      throw new SmartflException(
          name
              + " names the encoding "
              + report.options.encoding
              + ", which this Java lacks. Start the server with the JDK of the build.",
          e);
    }
    return report;
  }

  /** The folder where the report's paths start, unless that is outside the project. */
  public Optional<Path> rootOf(Report report) {
    return report.projectRoot.isEmpty()
        ? Optional.of(buildFolder)
        : project.find(folder(), report.projectRoot);
  }

  /** The file that a path in the report names, unless it is missing or outside the project. */
  public Optional<Path> source(Report report, String path) {
    return rootOf(report).flatMap(root -> project.findFile(root, path));
  }

  /** Why the file at a path of the report may not be the text that was tested, if it may not. */
  public Optional<Staleness> staleness(Report report, String path) {
    Report.Source tested =
        report.sources.stream()
            .filter(it -> it.path.equals(path))
            .findFirst()
            .orElseGet(Report.Source::new);
    if (!tested.changed.isEmpty()) {
      return Optional.of(Staleness.SAVED_DURING_RUN);
    }
    Optional<Path> source = source(report, path);
    if (source.isEmpty()) {
      // Only a hash proves that the file was there. The report also names files that an edit
      // deleted.
      boolean isDeleted = !tested.sha256.isEmpty() && isMissing(report, path);
      return isDeleted ? Optional.of(Staleness.DELETED) : Optional.empty();
    }
    Optional<String> hash =
        tested.sha256.isEmpty() ? Optional.empty() : SourceFile.sha256(source.get());
    boolean hasChanged =
        hash.isPresent()
            ? !hash.get().equals(tested.sha256)
            : SourceFile.saved(source.get()).compareTo(written) > 0;
    return hasChanged ? Optional.of(Staleness.SAVED_AFTER_RUN) : Optional.empty();
  }

  private boolean isMissing(Report report, String path) {
    return rootOf(report).filter(root -> project.lacks(root, path)).isPresent();
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof ReportFile)) {
      return false;
    }
    ReportFile that = (ReportFile) other;
    return file.equals(that.file) && written.equals(that.written) && size == that.size;
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, written, size);
  }
}
