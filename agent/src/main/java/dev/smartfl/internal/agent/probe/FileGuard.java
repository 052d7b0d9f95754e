package dev.smartfl.internal.agent.probe;

import java.io.File;
import java.io.FileDescriptor;
import java.nio.Buffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.zip.ZipFile;

/**
 * Called from the JDK's file operations. Changed code may do as it likes in the private folder,
 * what it writes to a log is dropped, and the rest is for {@link Guard} to refuse.
 */
public final class FileGuard {
  /** What an open file is to the guards. */
  private enum Use {
    PRIVATE,
    /** Only added to, so that it is whole wherever the writing stops. */
    LOG,
    /** Written from start to end, and not read. */
    STREAM,
    STORE
  }

  private static final int READ_ONLY_MODE = 1;
  private static final Map<FileDescriptor, Use> USES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static volatile Folder privateFolder = Folder.NONE;

  static {
    USES.put(FileDescriptor.out, Use.LOG);
    USES.put(FileDescriptor.err, Use.LOG);
  }

  private FileGuard() {}

  /** The folder must be the JVM's temporary folder. */
  public static void confineTo(File folder) {
    privateFolder = Folder.at(folder);
  }

  public static void change(Object path) {
    if (!privateFolder.holds(path) && !Pipes.isOneBeingMade()) {
      Guard.effect(isTemporary(path));
    }
  }

  /** A project that lies in the temporary folder would stay there. */
  private static boolean isTemporary(Object path) {
    if (!Guard.isArmed()) {
      return false;
    }
    File temporary = new File(System.getProperty("java.io.tmpdir", ""));
    Folder shared = Folder.at(temporary);
    Folder working = Folder.at(new File("."));
    boolean isShared = path == null || shared.is(path) || shared.holds(path);
    return isShared && (working.holds(temporary) || !working.holds(path));
  }

  public static void move(Object from, Object to) {
    change(from);
    change(to);
  }

  public static void copy(Object from, Object to) {
    change(to);
  }

  public static void makeFolder(Object path) {
    if (!new File(path.toString()).isDirectory()) {
      change(path);
    }
  }

  /** Takes null for the JVM's temporary folder. */
  public static void makeTemporaryFile(Object folder) {
    if (folder == null ? privateFolder == Folder.NONE : !privateFolder.is(folder)) {
      change(folder);
    }
  }

  /** A file in the private folder could then be one outside it too. */
  public static void makeHardLink() {
    Guard.bypass("makes a hard link");
  }

  public static void openStream(FileDescriptor file, Object path, boolean appends) {
    if (privateFolder.holds(path)) {
      USES.put(file, Use.PRIVATE);
    } else {
      open(path, appends);
      USES.put(file, appends ? Use.LOG : Use.STREAM);
    }
  }

  /** Opening a file to add to it changes nothing, if what is then written is dropped. */
  private static void open(Object path, boolean onlyAppends) {
    if (!(onlyAppends && Guard.isArmed() && new File(path.toString()).isFile())) {
      change(path);
    }
  }

  public static void openChannel(Object path, Set<?> options) {
    boolean onlyAppends =
        options.contains(StandardOpenOption.APPEND)
            && !options.contains(StandardOpenOption.DELETE_ON_CLOSE);
    if (canWrite(options)) {
      open(path, onlyAppends);
    }
  }

  /** For a channel whose path says nothing, or whose writes cannot be told apart. */
  public static void openAnywhere(Set<?> options) {
    if (canWrite(options)) {
      Guard.effect();
    }
  }

  public static void channelOpened(
      FileDescriptor file, Object path, boolean isReadable, boolean isWritable) {
    if (isWritable) {
      Use outside = isReadable ? Use.STORE : Use.STREAM;
      USES.putIfAbsent(file, privateFolder.holds(path) ? Use.PRIVATE : outside);
    }
  }

  /** Some JDKs write to and resize such a file in native methods, which cannot be guarded. */
  public static void openRandomAccess(FileDescriptor file, Object path, int mode) {
    if (canWrite(mode) && privateFolder.holds(path)) {
      USES.put(file, Use.PRIVATE);
    } else if (canWrite(mode)) {
      Guard.bypass("opens a RandomAccessFile for writing");
    }
  }

  public static void openZip(Object path, int mode) {
    if ((mode & ZipFile.OPEN_DELETE) != 0) {
      change(path);
    }
  }

  public static boolean dropsWrite(FileDescriptor file) {
    Use use = USES.get(file);
    return (use == Use.LOG || use == Use.STREAM) && Guard.bindsThisThread();
  }

  /** Returns how many bytes seem to have been written, or -1 if the write is to go on. */
  public static int dropWrite(FileDescriptor file, Object bytes) {
    if (!dropsWrite(file)) {
      return -1;
    }
    Buffer buffer = (Buffer) bytes;
    int count = buffer.remaining();
    buffer.position(buffer.limit());
    return count;
  }

  public static void write(FileDescriptor file) {
    Use use = USES.get(file);
    if (use == Use.LOG) {
      Guard.passingEffect();
    } else if (use != Use.PRIVATE) {
      Guard.effect();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public static void map(FileDescriptor file, Object mode) {
    if (mode != FileChannel.MapMode.READ_ONLY && USES.get(file) != Use.PRIVATE) {
      Guard.bypass("maps a file for writing");
    }
  }

  static boolean canWrite(Set<?> options) {
    for (Object option : options) {
      if (option != StandardOpenOption.READ && option != LinkOption.NOFOLLOW_LINKS) {
        return true;
      }
    }
    return false;
  }

  /** Takes the mode of a {@code RandomAccessFile}. */
  static boolean canWrite(int mode) {
    return (mode & READ_ONLY_MODE) == 0;
  }
}
