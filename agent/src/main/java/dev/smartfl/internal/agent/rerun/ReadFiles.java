package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.probe.sandbox.FileReads;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Notes the project's files that failing tests open, in the form of docs/recording.md. */
final class ReadFiles implements FileReads.Listener {
  private static final int MAX_FILES = 5000;

  /** The last few names of a class folder's path tell its module, and whether it holds tests. */
  private static final int NAMES_OF_A_ROOT = 4;

  private final Set<File> files = ConcurrentHashMap.newKeySet();
  private final Set<String> rows = ConcurrentHashMap.newKeySet();
  private final Path workingFolder = original(new File("").getAbsoluteFile().toPath());
  private final Path checkout = checkoutAround(workingFolder);
  private final List<Path> classFolders = new ArrayList<>();
  private final Set<File> ownJars = ConcurrentHashMap.newKeySet();
  private final File list;

  ReadFiles(Settings settings) {
    list = new File(settings.folder(), "reads.tsv");
    for (String entry : settings.list(Keys.CLASS_PATH)) {
      Path path = original(new File(entry).toPath());
      if (Files.isDirectory(path)) {
        classFolders.add(path);
      } else if (path.startsWith(checkout)) {
        ownJars.add(new File(entry).toPath().toAbsolutePath().normalize().toFile());
      }
    }
  }

  /**
   * Turns a path in the project's copy into the user's own. The empty first argument keeps the
   * sandbox from redirecting it back.
   */
  private static Path original(Path path) {
    return Paths.get("", ProjectCopy.original(path.toAbsolutePath().normalize().toString()));
  }

  /** Finds the outermost Git checkout, since the tests may run in a submodule. */
  private static Path checkoutAround(Path folder) {
    Path found = folder;
    for (Path outer = folder; outer != null; outer = outer.getParent()) {
      found = Files.exists(outer.resolve(".git")) ? outer : found;
    }
    return found;
  }

  @Override
  public void reading(File file) {
    if (files.size() < MAX_FILES) {
      files.add(file);
    }
  }

  @Override
  public void reading(File jar, String entry) {
    if (ownJars.contains(jar) && rows.size() < MAX_FILES) {
      add(original(jar.toPath()), entry);
    }
  }

  void save() {
    try {
      for (File file : files) {
        if (file.isFile()) {
          add(original(file.toPath()));
        }
      }
      if (!rows.isEmpty()) {
        Files.write(list.toPath(), new TreeSet<>(rows), StandardCharsets.UTF_8);
      }
    } catch (IOException | RuntimeException e) {
      // No resource is then named as a clue.
    }
  }

  private void add(Path file) {
    for (Path folder : classFolders) {
      if (file.startsWith(folder)) {
        add(folder, folder.relativize(file).toString());
        return;
      }
    }
    if (file.startsWith(checkout)) {
      add(workingFolder, workingFolder.relativize(file).toString());
    }
  }

  private void add(Path root, String name) {
    int outside = root.startsWith(checkout) ? checkout.getNameCount() : 0;
    int first = Math.max(outside, root.getNameCount() - NAMES_OF_A_ROOT);
    String folder =
        first == root.getNameCount() ? "" : root.subpath(first, root.getNameCount()).toString();
    if (!(folder + name).matches("(?s).*\\p{Cntrl}.*")) {
      rows.add((folder + "\t" + name).replace(File.separatorChar, '/'));
    }
  }
}
