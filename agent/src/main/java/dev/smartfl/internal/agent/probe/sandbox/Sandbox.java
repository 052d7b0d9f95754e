package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Called from the JDK's ways out of a sandboxed JVM, before they take effect, on every thread and
 * for all of the JVM's life. {@link FileSandbox} and {@link SocketSandbox} let pass what stays
 * inside.
 *
 * <p>A deed is what the code was about to do, in the words that the user will read: "connected to
 * localhost:5432".
 */
public final class Sandbox {
  /** What becomes of a test that loads a native library. */
  public enum NativeCode {
    /** This system has no way to confine it. */
    REFUSED,
    /** The driver can start the JVM again, confined by the kernel. */
    ON_REQUEST,
    CONFINED
  }

  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final Error REFUSED = new Refused();

  private static volatile boolean isOn;
  private static volatile NativeCode nativeCode = NativeCode.REFUSED;
  private static volatile @Nullable Consumer<String> onRefusal;
  private static volatile @Nullable Consumer<String> onRestartNeeded;
  private static volatile boolean refusesExit;
  private static volatile @Nullable Thread exempt;

  private Sandbox() {}

  public static void turnOn(NativeCode rule) {
    nativeCode = rule;
    isOn = true;
  }

  /** False in a JVM that the user has allowed to run outside the sandbox. */
  public static boolean isOn() {
    return isOn;
  }

  /** Whether the kernel judges this JVM's connections, native code's included. */
  static boolean isConfinedByKernel() {
    return nativeCode == NativeCode.CONFINED;
  }

  /** Names who hears of each refused deed. Takes null while no test's outcome depends on one. */
  public static void onRefusal(Consumer<String> listener) {
    onRefusal = listener;
  }

  /** Names who asks the driver for another JVM. It is told what that needs, and must not return. */
  public static void onRestartNeeded(Consumer<String> listener) {
    onRestartNeeded = listener;
  }

  /** A traced test may end its JVM, as it first did. An experiment may not. */
  public static void refuseExit() {
    refusesExit = true;
  }

  /** For the agent's own work on files, and its exit. */
  public static void exemptThisThread(boolean isExempt) {
    exempt = isExempt ? Thread.currentThread() : null;
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean isExempt() {
    return Thread.currentThread() == exempt;
  }

  /** Returns what to throw. It is an error, so that little code takes it for a passing fault. */
  static Error refusal(String action) {
    Consumer<String> listener = onRefusal;
    if (listener != null) {
      listener.accept(action);
    }
    return REFUSED;
  }

  /** Never returns, unless there is nobody to ask yet. */
  static void requestRestart(String need) {
    Consumer<String> listener = onRestartNeeded;
    if (listener != null) {
      listener.accept(need);
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // Only the JDK's hooked methods call it.
  public static void refuse(String action) {
    throw refusal(action);
  }

  public static void exit() {
    if (refusesExit && !isExempt()) {
      throw refusal("ended its JVM");
    }
  }

  /** The JDK's own libraries do only what its guarded methods ask of them. */
  public static void loadLibrary(@Nullable Class<?> requester, String library) {
    ClassLoader loader =
        requester == null ? ClassLoader.getSystemClassLoader() : requester.getClassLoader();
    if (loader != null && loader != ClassLoader.getSystemClassLoader().getParent()) {
      useNativeCode("loaded the native library " + new File(library).getName());
    }
  }

  public static void useNativeCode(String action) {
    if (nativeCode == NativeCode.ON_REQUEST) {
      requestRestart("native " + action);
    }
    if (nativeCode != NativeCode.CONFINED) {
      throw refusal(action);
    }
  }

  /** For work that only saves changes, where each change has been refused already. */
  public static boolean skip() {
    return true;
  }

  private static final class Refused extends Error {
    private static final long serialVersionUID = 1L;

    Refused() {
      super("smartfl's sandbox refused this", null, false, false);
    }
  }
}
