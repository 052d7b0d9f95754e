package dev.smartfl.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Operations on all that is below a folder. */
final class FileTree {
  private FileTree() {}

  static List<Path> files(Path root) throws IOException {
    return all(root).stream().filter(Files::isRegularFile).collect(Collectors.toList());
  }

  static Path onlyFile(Path root, String name) throws IOException {
    List<Path> found = files(root);
    found.removeIf(file -> !file.endsWith(name));
    if (found.size() != 1) {
      throw new AssertionError("Expected one " + name + " but found " + found);
    }
    return found.get(0);
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path path : all(from)) {
      Files.copy(path, to.resolve(from.relativize(path)));
    }
  }

  static void delete(Path root) throws IOException {
    if (Files.exists(root)) {
      List<Path> paths = all(root);
      Collections.reverse(paths);
      for (Path path : paths) {
        Files.delete(path);
      }
    }
  }

  private static List<Path> all(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.sorted().collect(Collectors.toList());
    }
  }
}
