package dev.smartfl.internal.undo;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A whole copy of a folder or a jar. A folder in front of the original could hide nothing, and a
 * framework that scans the class path would find things twice.
 */
final class PrivateCopy {
  final Path path;
  private final Root original;
  private final Set<String> altered = new HashSet<>();

  /** The copy keeps its name, by which a module may be known. */
  PrivateCopy(Root original, Path folder) throws IOException {
    this.original = original;
    path = Files.createDirectories(folder).resolve(original.path.getFileName());
    try (Stream<Path> files = Files.walk(original.path, FileVisitOption.FOLLOW_LINKS)) {
      for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
        Path file = each.next();
        Path copy = path.resolve(original.path.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectories(copy);
        } else if (Files.isRegularFile(file)) {
          Files.copy(file, copy).toFile().setWritable(true);
        }
      }
    }
  }

  /** Makes it differ from the original by just these files. Null stands for no file. */
  void set(Map<String, byte[]> files) throws IOException {
    Map<String, byte[]> wanted = new HashMap<>();
    for (String name : altered) {
      wanted.put(name, original.read(name));
    }
    wanted.putAll(files);
    altered.clear();
    altered.addAll(files.keySet());
    if (original.isFolder) {
      write(path, wanted);
    } else if (!wanted.isEmpty()) {
      try (FileSystem jar = FileSystems.newFileSystem(path, (ClassLoader) null)) {
        write(jar.getPath("/"), wanted);
      }
    }
  }

  private static void write(Path top, Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
      Path file = top.resolve(entry.getKey());
      if (entry.getValue() == null) {
        Files.deleteIfExists(file);
      } else {
        Files.createDirectories(file.getParent());
        Files.write(file, entry.getValue());
      }
    }
  }
}
