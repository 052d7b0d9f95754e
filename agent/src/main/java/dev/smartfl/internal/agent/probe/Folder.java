package dev.smartfl.internal.agent.probe;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;

/** Tells which paths lie in a folder, once links are followed. */
final class Folder {
  static final Folder NONE = new Folder(null);

  /** The JDK's channels name a long path on Windows with this, and its parser refuses it. */
  private static final String LONG_PATH = File.separatorChar == '\\' ? "\\\\?\\" : "";

  private final Path root;

  private Folder(Path root) {
    this.root = root;
  }

  static Folder at(File folder) {
    return new Folder(real(folder.getPath()));
  }

  /** Takes a path of any type. The folder itself does not count. */
  boolean holds(Object name) {
    Path path = root == null || name == null ? null : real(name.toString());
    return path != null && path.startsWith(root) && !path.equals(root);
  }

  boolean is(Object name) {
    return root != null && name != null && root.equals(real(name.toString()));
  }

  /** Null where that cannot be told, as for a link that leads nowhere yet. */
  private static Path real(String name) {
    try {
      Path path =
          Paths.get(name.startsWith(LONG_PATH) ? name.substring(LONG_PATH.length()) : name)
              .toAbsolutePath();
      Path existing = path;
      while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
        if (existing.endsWith("..")) {
          return null;
        }
        existing = existing.getParent();
      }
      return existing == null ? null : existing.toRealPath().resolve(existing.relativize(path));
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }
}
