package dev.smartfl.internal.compiler;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A folder or a jar of classes and resources, which is only read. Names in it have slashes. */
public final class ClassRoot implements Closeable {
  public final Path path;
  public final boolean isFolder;
  private @Nullable ZipFile jar;
  private boolean isOpened;
  private @Nullable List<String> classFiles;

  ClassRoot(Path path) {
    this.path = path;
    isFolder = Files.isDirectory(path);
  }

  /** A class path may also name a POM or a missing file, and these count as empty. */
  private @Nullable ZipFile jar() throws IOException {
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

  public byte @Nullable [] read(String name) throws IOException {
    ZipFile zip = jar();
    if (zip == null) {
      Path file = path.resolve(name);
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
    }
    ZipEntry entry = zip.getEntry(name);
    if (entry == null || entry.isDirectory()) {
      return null;
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  /** The files of a top-level class and of the classes nested in it. */
  public List<String> filesOf(String className) throws IOException {
    return classFiles().stream()
        .filter(name -> name.equals(className + ".class") || name.startsWith(className + "$"))
        .collect(Collectors.toList());
  }

  List<String> classFiles() throws IOException {
    if (classFiles == null) {
      classFiles = new ArrayList<>();
      if (isFolder) {
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
          files.map(file -> nameOf(path.relativize(file))).forEach(classFiles::add);
        }
      }
      Stream.ofNullable(jar())
          .flatMap(ZipFile::stream)
          .map(ZipEntry::getName)
          .forEach(classFiles::add);
      classFiles.removeIf(name -> !name.endsWith(".class"));
      Collections.sort(classFiles);
    }
    return classFiles;
  }

  public static String nameOf(Path relative) {
    return relative.toString().replace(File.separatorChar, '/');
  }

  /** Counts the leading folders that it shares with a file. Its own module's files share most. */
  public int nearnessTo(Path file) throws IOException {
    Path own = Files.exists(path) ? path.toRealPath() : path;
    int shared = 0;
    while (shared < Math.min(own.getNameCount(), file.getNameCount())
        && own.getName(shared).equals(file.getName(shared))) {
      shared++;
    }
    return shared;
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }
}
