package dev.smartfl.internal.agent.probe;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** Called from the JDK's file operations in a rerun, before they take effect. None may throw. */
public final class FileChanges {
  /** Hears of each file that is about to be made, written or deleted. */
  public interface Listener {
    /** A store is a file that is written in place, as a database's are. */
    void changing(File file, boolean isStore);
  }

  private static volatile Listener listener;

  private FileChanges() {}

  public static void tell(Listener newListener) {
    listener = newListener;
  }

  public static void change(String name) {
    announce(name, false);
  }

  public static void change(Object file) {
    announce(file, false);
  }

  public static void change(Path path) {
    announce(path, false);
  }

  public static void rename(Object from, File to) {
    announce(from, false);
    announce(to, false);
  }

  public static void move(Path from, Path to) {
    announce(from, false);
    announce(to, false);
  }

  public static void copy(Path from, Path to) {
    announce(to, false);
  }

  public static void open(Path path, Set<?> options) {
    if (FileGuard.canWrite(options)) {
      announce(path, false);
    }
  }

  /** Reporters use channels too, but start the file anew or add to its end. */
  public static void openStore(Path path, Set<?> options) {
    if (FileGuard.canWrite(options)) {
      announce(
          path,
          !options.contains(StandardOpenOption.TRUNCATE_EXISTING)
              && !options.contains(StandardOpenOption.APPEND));
    }
  }

  public static void openStore(String name, int mode) {
    if (FileGuard.canWrite(mode)) {
      announce(name, true);
    }
  }

  private static void announce(Object name, boolean isStore) {
    try {
      boolean isOnDisk =
          !(name instanceof Path) || ((Path) name).getFileSystem().equals(FileSystems.getDefault());
      if (listener != null && name != null && isOnDisk && !Guard.isArmed()) {
        listener.changing(new File(name.toString()), isStore);
      }
    } catch (RuntimeException | Error e) {
      // The operation goes on, and meets the same trouble or none.
    }
  }
}
