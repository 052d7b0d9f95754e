package dev.smartfl.internal.agent.probe;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Called from the JDK's own ways out of the JVM. Once armed it refuses them all, for good, since a
 * thread may outlive its experiment. Until then it watches for ways round it. {@link FileGuard} and
 * {@link SocketGuard} let pass what stays within the JVM.
 */
public final class Guard {
  /** What was refused first. */
  public static final class Refusal {
    /** Such as {@code java.io.File.delete}. */
    public final String method = callerOfGuards();

    /** Whether it was in the shared temporary folder, so that a private one would allow it. */
    public final boolean isTemporary;

    private Refusal(boolean isTemporary) {
      this.isTemporary = isTemporary;
    }

    /** The outermost method of the JDK's that led here without a break. */
    private static String callerOfGuards() {
      String method = "";
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        String type = frame.getClassName();
        if (type.matches("java\\.(io|nio|net|util\\.(zip|prefs))\\..*")
            || (method.isEmpty() && !type.startsWith("dev.smartfl."))) {
          method = type + "." + frame.getMethodName();
        } else if (!type.matches("(dev\\.smartfl|sun|jdk)\\..*")) {
          break;
        }
      }
      return method;
    }
  }

  private static volatile boolean armed;
  private static final AtomicReference<Refusal> REFUSAL = new AtomicReference<>();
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

  static boolean bindsThisThread() {
    return armed && Thread.currentThread() != exempt;
  }

  /** Why this JVM cannot be made safe, or "". */
  public static String loophole() {
    return loophole;
  }

  public static void noteLoophole(String what) {
    loophole = what;
  }

  /** Null if there was none since the last call. */
  public static Refusal takeRefusal() {
    return REFUSAL.getAndSet(null);
  }

  /** How often the JVM has done something outside that might need tidying up, or tried to. */
  static long effects() {
    return EFFECTS.get();
  }

  public static void effect() {
    effect(false);
  }

  static void effect(boolean isTemporary) {
    EFFECTS.incrementAndGet();
    refuse(isTemporary);
  }

  /** One that leaves nothing to tidy up. */
  public static void passingEffect() {
    refuse(false);
  }

  private static void refuse(boolean isTemporary) {
    if (bindsThisThread()) {
      if (REFUSAL.get() == null) {
        REFUSAL.compareAndSet(null, new Refusal(isTemporary));
      }
      throw Steps.stop();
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

  static void bypass(String what) {
    effect();
    loophole = what;
  }
}
