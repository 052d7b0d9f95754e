package dev.smartfl.internal.agent.probe.secret;

import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.secret.OpenedFiles;
import dev.smartfl.internal.agent.secret.Privacy;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Called from the JDK in a rerun, just before it opens a file that may hold secrets. */
public final class SecretFiles {
  /** Learning a file's secrets opens the file, which must not start the learning again. */
  private static final ThreadLocal<Boolean> IS_LEARNING = new ThreadLocal<>();

  @SuppressWarnings("NullAway.Init") // The JDK is hooked only after it has been set.
  private static volatile OpenedFiles files;

  private SecretFiles() {}

  public static void connect(OpenedFiles openedFiles) {
    files = openedFiles;
  }

  public static void openingFile(@Nullable String name) {
    if (name != null && mayBeRead(name)) {
      learn(() -> files.learn(new File(name)));
    }
  }

  public static void openingPath(@Nullable Path path) {
    if (path != null && path.getFileSystem().equals(FileSystems.getDefault())) {
      openingFile(path.toString());
    }
  }

  public static void openingEntry(Object jar, @Nullable ZipEntry entry) {
    if (entry != null && mayBeRead(entry.getName())) {
      learn(() -> files.learn((ZipFile) jar, entry));
    }
  }

  private static boolean mayBeRead(String name) {
    return !name.endsWith(".class") && !name.endsWith(".jar") && IS_LEARNING.get() == null;
  }

  private static void learn(Callable<Privacy> learning) {
    Privacy privacy;
    IS_LEARNING.set(true);
    try {
      privacy = learning.call();
    } catch (Exception e) {
      // The test may be able to read the file all the same, so whatever it reads is withheld.
      privacy = Privacy.SECRET;
    } finally {
      IS_LEARNING.remove();
    }
    if (privacy == Privacy.SECRET) {
      Trace.openedSecret();
    }
  }
}
