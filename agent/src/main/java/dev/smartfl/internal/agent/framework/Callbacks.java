package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;

/**
 * What the hooked methods of the test frameworks and of the JDK call. Nothing that goes wrong here
 * may reach the test run, so none of these methods throws.
 */
@SuppressWarnings("NullAway.Init") // No method is hooked before connect has run.
public final class Callbacks {
  /** Is told that the JVM is ending, on the thread that ends it, and perhaps more than once. */
  public interface ExitListener {
    void jvmEnding(int status, boolean isHalting);
  }

  private static volatile TestJvm jvm;
  private static volatile ExitListener exitListener;

  private Callbacks() {}

  /** Injected bytecode can call only static methods, so this names the objects behind them. */
  public static void connect(TestJvm testJvm, ExitListener listener) {
    jvm = testJvm;
    exitListener = listener;
  }

  /** Passes a call of the {@link Hook} with this number on to its framework's adapter. */
  public static void fire(int number, Object receiver, Object first, Object second) {
    Hook hook = Hook.numbered(number);
    try {
      jvm.tests.frameworkStarting();
      if (hook.framework == Framework.PLATFORM || !jvm.tests.isInsidePlatform()) {
        adapterFor(hook, receiver).on(hook, receiver, first, second);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      jvm.tests.hookFailed(hook.className + "." + hook.method + ": " + e);
    } catch (VirtualMachineError e) {
      // The test has used up the memory or the stack, and stays unfinished.
    }
  }

  /** Whether a gate must skip its test. A test that another test runs is never skipped. */
  public static boolean refuses(int number, Object receiver, Object first, Object second) {
    try {
      return !jvm.tests.isInsideTest()
          && adapterFor(Hook.numbered(number), receiver).refuses(receiver, first);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The test is checked again when its start is announced.
      return false;
    }
  }

  private static Adapter adapterFor(Hook hook, Object receiver)
      throws ReflectiveOperationException {
    // The receiver may be a build tool's subclass, which has another loader than the framework.
    Class<?> type = receiver.getClass();
    while (!type.getName().equals(hook.className)) {
      type = type.getSuperclass();
    }
    return jvm.adapterOf(hook.framework, type.getClassLoader());
  }

  /** Called for {@code System.exit} and for a signal. */
  public static void exit(int status) {
    announceExit(status, /* isHalting= */ false);
  }

  public static void halt(int status) {
    announceExit(status, /* isHalting= */ true);
  }

  /** Called when the JVM's last thread has ended. */
  public static void shutdown() {
    announceExit(0, /* isHalting= */ false);
  }

  private static void announceExit(int status, boolean isHalting) {
    try {
      exitListener.jvmEnding(status, isHalting);
    } catch (RuntimeException | Error e) {
      // The JVM must end as it was asked to.
    }
  }

  /** The JUnit Platform gives up the whole run at this error, without finishing the test. */
  public static void rethrowIfUnrecoverable(Throwable thrown) {
    try {
      if (thrown instanceof OutOfMemoryError) {
        jvm.tests.abandonedOnThisThread(thrown);
      }
    } catch (RuntimeException | Error e) {
      // Memory is still short, and the test stays unfinished.
    }
  }
}
