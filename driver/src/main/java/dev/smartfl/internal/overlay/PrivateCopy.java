package dev.smartfl.internal.overlay;

import dev.smartfl.internal.compiler.ClassRoot;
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
import org.jspecify.annotations.Nullable;

/**
 * A whole copy of a folder or a jar. A folder in front of the original could hide nothing, and a
 * framework that scans the class path would find things twice.
 */
final class PrivateCopy {
  final Path path;
  private final ClassRoot original;
  private final Set<String> altered = new HashSet<>();

  /** A jar is rewritten whole each time, so changes are gathered first. */
  private final Map<String, byte @Nullable []> pending = new HashMap<>();

  /** The copy keeps the original's name, since a jar's name can be its module's name. */
  PrivateCopy(ClassRoot original, Path folder) throws IOException {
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

  /** Replaces a file at the next flush, or deletes it if there is no content. */
  void put(String name, byte @Nullable [] content) {
    pending.put(name, content);
    altered.add(name);
  }

  /** Takes back everything that was put, at the next flush. */
  void reset() throws IOException {
    for (String name : altered) {
      pending.put(name, original.read(name));
    }
    altered.clear();
  }

  void flush() throws IOException {
    if (original.isFolder) {
      writeTo(path);
    } else if (!pending.isEmpty()) {
      try (FileSystem jar = FileSystems.newFileSystem(path, (ClassLoader) null)) {
        writeTo(jar.getPath("/"));
      }
    }
    pending.clear();
  }

  private void writeTo(Path top) throws IOException {
    for (Map.Entry<String, byte @Nullable []> entry : pending.entrySet()) {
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
