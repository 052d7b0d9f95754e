package dev.smartfl.internal.undo;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A folder or a jar of classes and resources, which is only read. Takes names with slashes. */
final class Root implements Closeable {
  final Path path;
  final boolean isFolder;
  private ZipFile jar;
  private boolean isOpened;

  Root(Path path) {
    this.path = path;
    isFolder = Files.isDirectory(path);
  }

  /** Null if it is no jar, as a class path may name a POM or a file that is gone. */
  private ZipFile jar() throws IOException {
    if (!isOpened && Files.isRegularFile(path)) {
      isOpened = true;
      try {
        jar = new ZipFile(path.toFile());
      } catch (ZipException e) {
        jar = null;
      }
    }
    return jar;
  }

  /** Null if there is no such file. */
  byte[] read(String name) throws IOException {
    if (isFolder) {
      Path file = path.resolve(name);
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
    }
    ZipEntry entry = jar() == null ? null : jar().getEntry(name);
    if (entry == null || entry.isDirectory()) {
      return null;
    }
    try (InputStream in = jar().getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  /** The files of a top-level class and of those nested in it. */
  List<String> filesOf(String className) throws IOException {
    String folder = className.substring(0, className.lastIndexOf('/') + 1);
    return namesIn(folder)
        .filter(name -> name.equals(className + ".class") || name.startsWith(className + "$"))
        .collect(Collectors.toList());
  }

  boolean hasFolder(String name) {
    return isFolder && Files.isDirectory(path.resolve(name));
  }

  private Stream<String> namesIn(String folder) throws IOException {
    if (hasFolder(folder)) {
      return Stream.ofNullable(path.resolve(folder).toFile().list())
          .flatMap(Stream::of)
          .map(folder::concat);
    }
    return isFolder || jar() == null ? Stream.empty() : jar().stream().map(ZipEntry::getName);
  }

  /** How many folders it shares with a file's path, which tells a module's own from another's. */
  int nearnessTo(Path file) throws IOException {
    Path own = Files.exists(path) ? path.toRealPath() : path;
    int shared = 0;
    while (shared < Math.min(own.getNameCount(), file.getNameCount())
        && own.getName(shared).equals(file.getName(shared))) {
      shared++;
    }
    return shared;
  }

  /** By the names that builds give their folders and jars. */
  boolean isForTests() {
    return path.getFileName() != null && isTestName(path.getFileName().toString());
  }

  static boolean isTestName(String name) {
    return name.matches("test.*|.*(Test|-tests?(-fixtures)?\\.jar)");
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }
}
