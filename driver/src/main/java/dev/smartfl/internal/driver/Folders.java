package dev.smartfl.internal.driver;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;

/** File operations that several parts of the driver need. */
public final class Folders {
  private Folders() {}

  /** The folders at most {@code depth} levels down whose names match, in order. */
  public static List<Path> find(Path root, int depth, String namePattern) throws IOException {
    try {
      // The root itself may be a link.
      List<Path> found =
          Files.isDirectory(root) ? walk(root.toRealPath(), depth) : new ArrayList<>();
      found.removeIf(
          path ->
              !String.valueOf(path.getFileName()).matches(namePattern)
                  || !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS));
      return found;
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** Lists paths in order, following no links. Passes over what a clean task deletes meanwhile. */
  private static List<Path> walk(Path root, int depth) throws IOException {
    List<Path> paths = new ArrayList<>();
    Files.walkFileTree(
        root,
        Set.of(),
        depth,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return visitFile(folder, attributes);
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            paths.add(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            return e instanceof NoSuchFileException
                ? FileVisitResult.CONTINUE
                : super.visitFileFailed(file, e);
          }
        });
    Collections.sort(paths);
    return paths;
  }

  /** Deletes a file or a whole folder, and follows no links. */
  public static void delete(Path root) throws IOException {
    List<Path> paths = Files.exists(root) ? walk(root, Integer.MAX_VALUE) : new ArrayList<>();
    Collections.reverse(paths);
    for (Path path : paths) {
      Files.deleteIfExists(path);
    }
  }

  /** Lets the owner empty a folder and those in it, whatever a test made of their permissions. */
  public static void unlock(Path folder) {
    File file = folder.toFile();
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      file.setReadable(true);
      file.setWritable(true);
      file.setExecutable(true);
      for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
        unlock(child.toPath());
      }
    } else if (File.separatorChar == '\\'
        && Files.isRegularFile(folder, LinkOption.NOFOLLOW_LINKS)) {
      // Windows deletes no file that is read-only.
      file.setWritable(true);
    }
  }

  /** Moves a folder that holds only files, also to another disk. */
  public static void moveFlat(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (Path file : walk(from, 1)) {
      if (!file.equals(from)) {
        Files.move(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Files.delete(from);
  }

  /** Deletes a leftover that would do no harm, such as a file that Windows may keep locked. */
  public static void deleteIfPossible(Path root) {
    try {
      delete(root);
    } catch (IOException e) {
      root.toFile().deleteOnExit();
    }
  }

  public static void deleteIfEmpty(Path folder) throws IOException {
    try {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException | NoSuchFileException e) {
      // What it holds is not ours, and a clean task may have been quicker.
    }
  }

  /** Copies a file that the driver's jar carries. */
  public static Path extract(String resource, Path target) throws IOException {
    try (InputStream in = Smartfl.resource(resource)) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
      return target;
    }
  }

  /** Writes a text file so that no reader ever sees half of it. */
  public static void replace(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try {
      Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Stands for a folder in a file name, by whichever link it is reached. */
  public static UUID idOf(Path folder) {
    return UUID.nameUUIDFromBytes(realPath(folder).toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Follows the links in as much of the path as exists. */
  public static Path realPath(Path folder) {
    Path path = folder.toAbsolutePath().normalize();
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : realPath(parent).resolve(path.getFileName());
    }
  }

  public static void store(Properties properties, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      properties.store(out, null);
    }
  }
}
