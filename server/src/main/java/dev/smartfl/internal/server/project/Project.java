package dev.smartfl.internal.server.project;

import dev.smartfl.internal.driver.SmartflException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The folder that a server may read. Every path from a client or a report passes through here. */
public final class Project {
  private static final List<String> USUAL_REPORT_FOLDERS =
      List.of("target/smartfl", "build/reports/smartfl");

  private final Path root;
  private final Optional<String> reportFolder;

  private Project(Path root, Optional<String> reportFolder) {
    this.root = root;
    this.reportFolder = reportFolder;
  }

  /** Opens a project, whose reports are where the plugins put them unless a folder is named. */
  public static Project at(Path folder, Optional<String> reportFolder) throws SmartflException {
    Optional<Path> root = realPath(folder).filter(Files::isDirectory);
    if (root.isEmpty()) {
      throw new SmartflException(folder + " is not a folder. Name the project's root.");
    }
    if (reportFolder.isPresent()) {
      Path reports = root.get().resolve(reportFolder.get()).normalize();
      if (!realPath(reports).orElse(reports).startsWith(root.get())) {
        throw new SmartflException(
            "The report folder " + reports + " is outside the project. Name one inside it.");
      }
    }
    return new Project(root.get(), reportFolder);
  }

  /** On Linux, a JVM without a locale can name no file outside ASCII. MCP clients pass on none. */
  public static void checkLocale(String name) throws SmartflException {
    Charset encoding = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    if (File.separatorChar == '/' && !encoding.newEncoder().canEncode(name)) {
      throw new SmartflException(
          name
              + " has a letter that the locale's encoding, "
              + encoding
              + ", lacks. Set LANG to a UTF-8 locale, such as C.UTF-8, in the server's environment.");
    }
  }

  public Path root() {
    return root;
  }

  /** The real path of something that exists and, with links followed, lies in the project. */
  public Optional<Path> find(Path from, String path) {
    try {
      return realPath(from.resolve(path)).filter(real -> real.startsWith(root));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Like {@link #find}, but only for a regular file, since reading a pipe might never end. */
  public Optional<Path> findFile(Path from, String path) {
    return find(from, path).filter(Files::isRegularFile);
  }

  /** Whether a path leads into the project, and nothing is there. */
  boolean lacks(Path from, String path) {
    try {
      Path file = from.resolve(path).normalize();
      return file.startsWith(root) && Files.notExists(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** A real path and the folders above it, nearest first, as far as they lie in the project. */
  public List<Path> upFrom(Path path) {
    List<Path> folders = new ArrayList<>();
    for (Path at = path; at != null && at.startsWith(root); at = at.getParent()) {
      folders.add(at);
    }
    return folders;
  }

  /** The report of the last run among the builds that may start in these folders. */
  public Optional<ReportFile> newestReport(Collection<Path> buildFolders) {
    List<ReportFile> reports = new ArrayList<>();
    if (reportFolder.isPresent()) {
      ReportFile.in(this, root, reportFolder.get()).ifPresent(reports::add);
    } else {
      for (Path build : buildFolders) {
        for (String usual : USUAL_REPORT_FOLDERS) {
          ReportFile.in(this, build, usual).ifPresent(reports::add);
        }
      }
    }
    return reports.stream().max(Comparator.comparing(ReportFile::written));
  }

  /** A path as answers give it: from the root, with {@code /} separators. */
  public String nameOf(Path path) {
    String name =
        root.relativize(path).toString().replace(root.getFileSystem().getSeparator(), "/");
    return name.isEmpty() ? "." : name;
  }

  public static Optional<Path> realPath(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
