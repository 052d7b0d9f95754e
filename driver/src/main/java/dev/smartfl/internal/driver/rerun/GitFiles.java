package dev.smartfl.internal.driver.rerun;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Which files of a checkout are committed, which differ from that, and which Git ignores. */
final class GitFiles {
  private static final String SUBMODULE = "160000";

  /** The top folders of the repository, and of the submodules and clones inside it. */
  final Set<Path> repositories = new TreeSet<>();

  /** Files that are new or edited, or whose edits Git has been told to overlook. */
  final Set<Path> uncommitted = new TreeSet<>();

  /** The files and whole folders that Git ignores. */
  final Set<Path> ignored = new TreeSet<>();

  /** The top folders of repositories that Git could not read, so any file may be an ignored one. */
  final Set<Path> unreadable = new TreeSet<>();

  /** The folders named {@code resources}. */
  final Set<Path> resourceFolders = new TreeSet<>();

  private final Map<Path, List<Path>> listedByName = new HashMap<>();

  private GitFiles() {}

  /** Finds no files outside a repository, or if the project lies in a folder that Git ignores. */
  static GitFiles around(Path project) {
    GitFiles files = new GitFiles();
    Path top = project;
    while (top != null && !Files.exists(top.resolve(".git"))) {
      top = top.getParent();
    }
    if (top != null) {
      files.add(top);
    }
    return files.ignored.stream().anyMatch(project::startsWith) ? new GitFiles() : files;
  }

  /** The folders in which Git knows of a file with this relative path. */
  List<Path> foldersWith(Path relative) {
    List<Path> folders = new ArrayList<>();
    for (Path file : listedByName.getOrDefault(relative.getFileName(), List.of())) {
      int depth = file.getNameCount() - relative.getNameCount();
      if (depth > 0 && file.endsWith(relative)) {
        folders.add(file.getRoot().resolve(file.subpath(0, depth)));
      }
    }
    return folders;
  }

  private void add(Path top) {
    try {
      List<String> tracked = ask(top, "ls-files", "-v", "--stage");
      List<String> differing =
          ask(top, "status", "--porcelain", "--ignored=matching", "-uall", "--no-renames");
      repositories.add(top);
      for (String row : tracked) {
        // A row is a tag, the mode, the blob and the stage, and after a tab the path.
        Optional<Path> file = note(top, row.substring(row.indexOf('\t') + 1));
        if (row.startsWith(SUBMODULE, 2)) {
          file.ifPresent(this::addIfRepository);
        } else if (!row.startsWith("H")) {
          file.ifPresent(uncommitted::add);
        }
      }
      for (String row : differing) {
        Optional<Path> file = note(top, row.substring("!! ".length()));
        if (row.startsWith("!!")) {
          file.ifPresent(ignored::add);
        } else {
          file.ifPresent(this::addIfRepository);
          file.filter(it -> !repositories.contains(it)).ifPresent(uncommitted::add);
        }
      }
    } catch (IOException e) {
      unreadable.add(top);
    }
  }

  private void addIfRepository(Path folder) {
    if (!repositories.contains(folder)
        && !Files.isSymbolicLink(folder)
        && Files.exists(folder.resolve(".git"))) {
      add(folder);
    }
  }

  /** Notes a file that Git lists. Returns nothing if this JVM's locale cannot spell its name. */
  private Optional<Path> note(Path top, String name) {
    try {
      int resources = ("/" + name).indexOf("/resources/");
      if (resources >= 0) {
        resourceFolders.add(top.resolve(name.substring(0, resources) + "resources"));
      }
      Path file = top.resolve(name);
      listedByName.computeIfAbsent(file.getFileName(), unused -> new ArrayList<>()).add(file);
      return Optional.of(file);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Runs Git so that it neither writes the index nor fetches anything. */
  private static List<String> ask(Path top, String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false"));
    command.addAll(List.of("-c", "protocol.allow=never"));
    command.addAll(List.of(words));
    command.add("-z");
    ProcessBuilder builder = new ProcessBuilder(command).directory(top.toFile());
    builder.environment().put("GIT_OPTIONAL_LOCKS", "0");
    builder.environment().put("GIT_NO_LAZY_FETCH", "1");
    // A hook's environment names the repository that it runs for.
    List.of("GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE").forEach(builder.environment()::remove);
    Process git = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    git.getOutputStream().close();
    String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (git.onExit().join().exitValue() != 0) {
      throw new IOException("git " + words[0] + " failed");
    }
    return output.isEmpty() ? List.of() : List.of(output.split("\0"));
  }
}
