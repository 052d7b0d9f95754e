package dev.smartfl.internal.driver;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Loads a library out of the jar. */
final class LibraryFile {

  private final String resource;
  private final String name;

  LibraryFile(String resource, String name) {
    this.resource = resource;
    this.name = name;
  }

  void loadFrom(Path parent) throws IOException {
    if (File.separatorChar == '\\') {
      loadKeptCopy(parent);
      return;
    }
    Path folder = Files.createTempDirectory(parent, "native");
    try {
      load(Folders.extract(resource, folder.resolve(name)));
    } finally {
      Folders.deleteIfPossible(folder);
    }
  }

  /** Windows deletes no library that is loaded, so all runs share one copy of each version. */
  private void loadKeptCopy(Path parent) throws IOException {
    byte[] bytes;
    try (InputStream in = Smartfl.resource(resource)) {
      bytes = in.readAllBytes();
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    load(keep(bytes, parent.resolve("native-" + Long.toHexString(checksum.getValue()))));
  }

  private Path keep(byte[] bytes, Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve(name);
    // Updates the folder's time, so that the daily clean-up keeps it.
    Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
    if (holds(file, bytes)) {
      return file;
    }
    Path draft = Files.createTempFile(folder, null, ".part");
    try {
      Files.move(Files.write(draft, bytes), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(draft);
      // Another build may have been quicker, and loaded it.
      if (!holds(file, bytes)) {
        throw e;
      }
    }
    return file;
  }

  private static boolean holds(Path file, byte[] bytes) throws IOException {
    return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes);
  }

  @SuppressWarnings("restricted")
  private static void load(Path file) {
    System.load(file.toAbsolutePath().toString());
  }
}
