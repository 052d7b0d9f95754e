package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.ReportFile;
import dev.smartfl.internal.server.runner.Build;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One folder of the workspace, and the marks of the last test run in it. */
final class WatchedFolder {
  private final Project project;

  /** The root as the editor spells it, which may be through a link. */
  private final Path editorsRoot;

  /** The folders that may have a report: the root, and each build above a file that was opened. */
  private final Set<Path> buildFolders = new HashSet<>();

  private final Set<Path> seenFiles = new HashSet<>();
  private final Map<Path, MarkedFile> files = new HashMap<>();
  private Optional<ReportFile> shown = Optional.empty();
  private Optional<ReportFile> lastShown = Optional.empty();

  WatchedFolder(Project project, Path editorsRoot) {
    this.project = project;
    this.editorsRoot = editorsRoot;
    buildFolders.add(project.root());
  }

  Collection<MarkedFile> files() {
    return files.values();
  }

  /** Returns whether a report has come or gone. */
  boolean findReport(Documents documents, Editor editor) {
    for (Path file : documents.files()) {
      if (seenFiles.add(file)) {
        project.upFrom(file).stream()
            .filter(folder -> Build.startsIn(project, folder))
            .forEach(buildFolders::add);
      }
    }
    Optional<ReportFile> newest = project.newestReport(buildFolders).filter(this::isCurrent);
    if (newest.equals(shown)) {
      return false;
    }
    shown = newest;
    files.clear();
    if (newest.isPresent()) {
      lastShown = newest;
      try {
        mark(newest.get(), newest.get().read());
      } catch (SmartflException e) {
        editor.warn(e);
      }
    }
    return true;
  }

  /** When a build deletes its report, another build's older one must not come back. */
  private boolean isCurrent(ReportFile report) {
    return lastShown.map(report::isAsRecentAs).orElse(true);
  }

  private void mark(ReportFile reportFile, Report report) {
    // Thousands of ranked lines share a few paths.
    Map<String, Optional<MarkedFile>> byPath = new HashMap<>();
    Marker.mark(
        report, path -> byPath.computeIfAbsent(path, unused -> open(reportFile, report, path)));
  }

  private Optional<MarkedFile> open(ReportFile reportFile, Report report, String path) {
    Optional<Path> found = reportFile.source(report, path);
    if (found.isPresent() && !files.containsKey(found.get())) {
      Path source = found.get();
      String uri = editorsRoot.resolve(project.root().relativize(source)).toUri().toString();
      TrackedText text =
          new TrackedText(source, report.encoding(), uri, () -> reportFile.staleness(report, path));
      files.put(source, new MarkedFile(text));
    }
    return found.map(files::get);
  }
}
