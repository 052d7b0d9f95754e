package dev.smartfl.internal.agent.probe;

import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipFile;

/**
 * Called from the JDK's own ways out of the JVM. Once armed it refuses them all, for good, since a
 * thread may outlive its experiment. Until then it watches for ways round it.
 */
public final class Guard {
  private static final int READ_ONLY_MODE = 1;

  private static volatile boolean armed;
  private static volatile boolean refused;
  private static volatile String loophole = "";
  private static volatile Thread exempt;
  private static final AtomicLong EFFECTS = new AtomicLong();

  private Guard() {}

  public static void arm() {
    armed = true;
  }

  public static boolean isArmed() {
    return armed;
  }

  /** For the agent's own replies and its exit. */
  public static void exemptThisThread(boolean isExempt) {
    exempt = isExempt ? Thread.currentThread() : null;
  }

  /** Why this JVM cannot be made safe, or "". */
  public static String loophole() {
    return loophole;
  }

  public static void noteLoophole(String what) {
    loophole = what;
  }

  /** Whether anything was refused since the last call. */
  public static boolean takeRefusal() {
    boolean was = refused;
    refused = false;
    return was;
  }

  /** How often the JVM has reached outside, or tried to. */
  static long effects() {
    return EFFECTS.get();
  }

  public static void effect() {
    EFFECTS.incrementAndGet();
    if (armed && Thread.currentThread() != exempt) {
      refused = true;
      throw Steps.stop();
    }
  }

  public static void openChannel(Set<?> options) {
    if (canWrite(options)) {
      effect();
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

  public static void openZip(int mode) {
    if ((mode & ZipFile.OPEN_DELETE) != 0) {
      effect();
    }
  }

  /** Some JDKs write to and resize such a file in native methods, which cannot be guarded. */
  public static void openRandomAccess(int mode) {
    if (canWrite(mode)) {
      bypass("opens a RandomAccessFile for writing");
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public static void map(FileChannel.MapMode mode) {
    if (mode != FileChannel.MapMode.READ_ONLY) {
      bypass("maps a file for writing");
    }
  }

  public static void loadLibrary(Class<?> requester) {
    ClassLoader loader =
        requester == null ? ClassLoader.getSystemClassLoader() : requester.getClassLoader();
    if (loader != null && loader != ClassLoader.getSystemClassLoader().getParent()) {
      callNative();
    }
  }

  public static void callNative() {
    bypass("uses native code");
  }

  private static void bypass(String what) {
    effect();
    loophole = what;
  }
}
