package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Called from the JDK in a rerun as a file is opened. The methods return the file to open, which
 * may be a replacement.
 */
public final class FileReads {
  /** Is told of each file that is read, except classes. */
  public interface Listener {
    void reading(File file);

    void reading(File jar, String entry);
  }

  /** The replacement of each file, by the file's canonical name. */
  private static final Map<File, File> REPLACEMENTS = new ConcurrentHashMap<>();

  private static final Set<String> REPLACED_NAMES = ConcurrentHashMap.newKeySet();

  private static volatile @Nullable Listener listener;

  private FileReads() {}

  public static void setListener(@Nullable Listener newListener) {
    listener = newListener;
  }

  public static void replace(File file, File replacement) throws IOException {
    REPLACEMENTS.put(file.getCanonicalFile(), replacement);
    REPLACED_NAMES.add(file.getName());
  }

  public static @Nullable String openFile(@Nullable String name) {
    File replacement = open(name);
    return replacement == null ? name : replacement.getPath();
  }

  public static @Nullable Path openPath(@Nullable Path path) {
    if (path == null || !path.getFileSystem().equals(FileSystems.getDefault())) {
      return path;
    }
    File replacement = open(path.toString());
    return replacement == null ? path : replacement.toPath();
  }

  public static void openEntry(Object jar, @Nullable ZipEntry entry) {
    Listener current = listener;
    if (current != null && entry != null && !entry.getName().endsWith(".class")) {
      current.reading(new File(((ZipFile) jar).getName()), entry.getName());
    }
  }

  /** Tells the listener of a file, and returns the file's replacement if it has one. */
  private static @Nullable File open(@Nullable String name) {
    if (name == null || name.endsWith(".class") || name.endsWith(".jar")) {
      return null;
    }
    try {
      File file = new File(name);
      Listener current = listener;
      if (current != null) {
        current.reading(file);
      }
      return REPLACED_NAMES.contains(file.getName())
          ? REPLACEMENTS.get(file.getCanonicalFile())
          : null;
    } catch (IOException | RuntimeException e) {
      // The JDK goes on to open the file, and reports any problem itself.
      return null;
    }
  }
}
