package dev.smartfl.internal.driver;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Undoes what a rerun's reporters and libraries did to files, from the list that its agent kept.
 */
final class KeptFiles {
  private final Path folder;
  private final List<String> kinds = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();
  private final Set<Path> stores = new HashSet<>();

  private KeptFiles(Path folder) {
    this.folder = folder;
  }

  /** To be called once the JVM has ended. Returns the files that could not be put back. */
  static List<Path> restore(Path folder, Path workingFolder) {
    KeptFiles kept = new KeptFiles(folder);
    kept.read(workingFolder);
    List<Path> failed = new ArrayList<>();
    // Backwards, so that a new folder is empty when its turn comes.
    for (int index = kept.files.size() - 1; index >= 0; index--) {
      if (!kept.restore(index)) {
        failed.add(kept.files.get(index));
      }
    }
    return failed;
  }

  private void read(Path workingFolder) {
    try (DataInputStream list =
        new DataInputStream(
            new BufferedInputStream(new FileInputStream(folder.resolve("list").toFile())))) {
      while (true) {
        String kind = list.readUTF();
        Path file = Path.of(list.readUTF());
        kinds.add(kind);
        files.add(file);
        if (kind.equals("store")) {
          stores.add(isCommon(file.getParent(), workingFolder) ? file : file.getParent());
        }
      }
    } catch (IOException endOfList) {
      // The agent changes no file before its entry is whole.
    }
  }

  /** Whether a folder holds more than one program's files. */
  private static boolean isCommon(Path folder, Path workingFolder) {
    return workingFolder.startsWith(folder)
        || Path.of(System.getProperty("java.io.tmpdir")).startsWith(folder)
        || List.of(workingFolder.resolve("target"), workingFolder.resolve("build"))
            .contains(folder);
  }

  private boolean restore(int index) {
    Path file = files.get(index);
    // A database with some of its files put back would be corrupt.
    if (stores.stream().anyMatch(file::startsWith)) {
      return true;
    }
    try {
      if (kinds.get(index).equals("kept")) {
        putBack(folder.resolve(Integer.toString(index)), file);
      } else if (kinds.get(index).equals("new") && Files.isDirectory(file)) {
        Folders.deleteIfEmpty(file);
      } else if (kinds.get(index).equals("new")) {
        Files.deleteIfExists(file);
      }
      return !kinds.get(index).equals("lost");
    } catch (IOException e) {
      return false;
    }
  }

  /** Into the file that is there, which keeps its links and its owner. */
  private static void putBack(Path copy, Path file) throws IOException {
    if (!Files.exists(file)) {
      Files.createDirectories(file.getParent());
      Files.copy(copy, file, StandardCopyOption.COPY_ATTRIBUTES);
    } else if (!Files.getLastModifiedTime(file).equals(Files.getLastModifiedTime(copy))
        || Files.size(file) != Files.size(copy)) {
      // A stream, since a channel would close on a thread that has been interrupted.
      try (InputStream in = new FileInputStream(copy.toFile());
          OutputStream out = new FileOutputStream(file.toFile())) {
        in.transferTo(out);
      }
      Files.setLastModifiedTime(file, Files.getLastModifiedTime(copy));
    }
  }
}
