package dev.smartfl.internal.agent.probe.sandbox;

import dev.smartfl.internal.agent.protocol.Replies;
import java.io.File;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Called from the JDK's methods that reach outside the JVM, before they take effect, on every
 * thread and for all of the JVM's life. {@link FileSandbox} and {@link SocketSandbox} allow what
 * stays inside.
 *
 * <p>An action is what the code was about to do, in the words that the user will read: "connected
 * to localhost:5432".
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

  /** This is false in a JVM that the user has allowed to run outside the sandbox. */
  public static boolean isOn() {
    return isOn;
  }

  /** Whether the kernel checks this JVM's connections, including those of native code. */
  static boolean isConfinedByKernel() {
    return nativeCode == NativeCode.CONFINED;
  }

  /** Sets the listener that is told of each refused action. */
  public static void onRefusal(Consumer<String> listener) {
    onRefusal = listener;
  }

  /**
   * Sets the listener that asks the driver for another JVM. It is told what that JVM needs, and
   * must not return.
   */
  public static void onRestartNeeded(Consumer<String> listener) {
    onRestartNeeded = listener;
  }

  /** A traced test may end its JVM, as it first did. An experiment may not. */
  public static void refuseExit() {
    refusesExit = true;
  }

  /** Turns the sandbox off for this thread, for the agent's own work on files and for its exit. */
  public static void exemptThisThread() {
    exempt = Thread.currentThread();
  }

  static void endExemption() {
    exempt = null;
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean isExempt() {
    return Thread.currentThread() == exempt;
  }

  /**
   * Reports a refused action and returns what to throw. That is an Error, since little code catches
   * one and tries again.
   */
  static Error refusal(String action) {
    Consumer<String> listener = onRefusal;
    if (listener != null) {
      listener.accept(action);
    }
    return REFUSED;
  }

  /** Asks for a JVM that has what this one lacks. It returns only if no listener is set yet. */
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

  /**
   * Checks the loading of a native library. The JDK's own are allowed, since they do only what its
   * hooked methods ask of them.
   */
  public static void loadLibrary(@Nullable Class<?> requester, String library) {
    ClassLoader loader =
        requester == null ? ClassLoader.getSystemClassLoader() : requester.getClassLoader();
    if (loader != null && loader != ClassLoader.getSystemClassLoader().getParent()) {
      useNativeCode("loaded the native library " + new File(library).getName());
    }
  }

  public static void useNativeCode(String action) {
    if (nativeCode == NativeCode.ON_REQUEST) {
      requestRestart(Replies.NEEDS_NATIVE + action);
    }
    if (nativeCode != NativeCode.CONFINED) {
      throw refusal(action);
    }
  }

  /**
   * Makes a hooked method return at once. It suits methods that only save changes, where each
   * change has been refused already.
   */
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
