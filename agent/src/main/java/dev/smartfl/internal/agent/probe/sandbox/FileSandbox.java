package dev.smartfl.internal.agent.probe.sandbox;

import dev.smartfl.internal.agent.protocol.Replies;
import java.io.File;
import java.io.FileDescriptor;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Called from the JDK before it opens a file for writing or changes one. Code may do as it likes in
 * the JVM's private folders. Its first write in the project asks for a JVM with a {@link
 * ProjectCopy}, and the rest is refused. Each method takes a path as text, a File or a Path.
 */
public final class FileSandbox {
  private static final int READ_ONLY_MODE = 1;

  /** Writing to these devices changes nothing. */
  private static final List<String> SINKS =
      Arrays.asList("/dev/null", "/dev/zero", "/dev/stdout", "/dev/stderr", "NUL", "nul");

  private static volatile List<Path> privateFolders = Collections.emptyList();
  private static volatile List<Path> copyableFolders = Collections.emptyList();

  private FileSandbox() {}

  /** Takes the folders in which code may write, and those of which the driver can make a copy. */
  public static void confineTo(List<String> own, List<String> copyable) {
    privateFolders = realPaths(own);
    copyableFolders = realPaths(copyable);
  }

  private static List<Path> realPaths(List<String> names) {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      paths.add(RealPaths.of(name));
    }
    paths.removeAll(Collections.singleton(null));
    return paths;
  }

  /**
   * Returns only if the code may change the file. The file is a real path, or null if the name
   * could not be resolved.
   */
  private static void check(@Nullable Path file, Object name, String verb) {
    if (file == null) {
      // No file can have that name, so the JDK will refuse it in its own way.
      if (RealPaths.isMalformed(name)) {
        return;
      }
    } else if (isInside(file, privateFolders)) {
      Checkpoint.noteChange(file);
      return;
    } else if (isInside(file, copyableFolders)) {
      Sandbox.requestRestart(Replies.NEEDS_COPY + file);
    }
    if (!Pipes.isBeingCreated()) {
      throw Sandbox.refusal(verb + " " + (file == null ? name : file));
    }
  }

  private static boolean isInside(Path file, List<Path> folders) {
    for (Path folder : folders) {
      if (file.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }

  static boolean isPrivate(Object path) {
    Path file = RealPaths.of(path);
    return file != null && isInside(file, privateFolders);
  }

  public static void write(@Nullable Object path) {
    if (path != null && !Sandbox.isExempt() && !SINKS.contains(path.toString())) {
      Path file = RealPaths.of(path);
      // No file can be made in a folder that does not exist, nor a folder be opened for writing.
      if (file == null || (hasParent(file) && !Files.isDirectory(file))) {
        check(file, path, "wrote to");
      }
    }
  }

  private static boolean hasParent(Path file) {
    return file.getParent() == null || !Files.notExists(file.getParent());
  }

  /** Checks a change to a file's times, permissions or other attributes. */
  public static void change(@Nullable Object path) {
    if (path != null && !Sandbox.isExempt()) {
      checkIfItExists(RealPaths.of(path), path, "changed");
    }
  }

  public static void delete(@Nullable Object path) {
    if (path != null && !Sandbox.isExempt()) {
      checkIfItExists(RealPaths.ofEntry(path), path, "deleted");
    }
  }

  private static void checkIfItExists(@Nullable Path file, Object name, String verb) {
    if (file == null || Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      check(file, name, verb);
    }
  }

  /** Checks the creation of a folder, a link or an empty file. None replaces what is there. */
  public static void create(@Nullable Object path) {
    if (path != null && !Sandbox.isExempt()) {
      Path file = RealPaths.ofEntry(path);
      if (file == null || (hasParent(file) && !Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
        check(file, path, "created");
      }
    }
  }

  public static void move(@Nullable Object from, @Nullable Object to) {
    delete(from);
    copy(from, to);
  }

  /** A copy replaces a link that is in its way, and does not follow it. */
  public static void copy(@Nullable Object from, @Nullable Object to) {
    if (to != null && !Sandbox.isExempt()) {
      check(RealPaths.ofEntry(to), to, "wrote to");
    }
  }

  /** Writing to a hard link would change the file that it was made of. */
  public static void link(Object link, Object existing) {
    change(existing);
    create(link);
  }

  /** The JDK passes null for the JVM's temporary folder, which is private. */
  public static void createTemporaryFile(@Nullable File folder) {
    if (folder != null) {
      write(new File(folder, "(a temporary file)"));
    }
  }

  public static void openStream(FileDescriptor descriptor, Object path) {
    write(path);
    Checkpoint.noteOpen(descriptor, path);
  }

  public static void openRandomAccess(FileDescriptor descriptor, Object path, int mode) {
    if ((mode & READ_ONLY_MODE) == 0) {
      openStream(descriptor, path);
    }
  }

  public static void openChannel(Object path, Set<?> options) {
    if (options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
      delete(path);
    }
    if (options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND)) {
      write(path);
    }
  }

  public static void channelOpened(
      FileDescriptor descriptor, @Nullable Object path, boolean isReadable, boolean isWritable) {
    if (isWritable && path != null) {
      Checkpoint.noteOpen(descriptor, path);
    }
  }

  public static void openZip(Object path, int mode) {
    if ((mode & ZipFile.OPEN_DELETE) != 0) {
      delete(path);
    }
  }

  /** A SecureDirectoryStream's paths are relative to its own folder. */
  public static void deleteIn(Path folder, Path path) {
    delete(folder.resolve(path));
  }

  public static void openChannelIn(Path folder, Path path, Set<?> options) {
    openChannel(folder.resolve(path), options);
  }
}
