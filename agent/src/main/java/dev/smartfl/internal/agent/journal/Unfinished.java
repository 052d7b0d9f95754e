package dev.smartfl.internal.agent.journal;

import java.util.Arrays;

/** Stands for the exception of a test that never got to throw one. It is never thrown. */
@SuppressWarnings("serial")
public class Unfinished extends Error {
  private Unfinished(String message, StackTraceElement[] stack) {
    super(message);
    setStackTrace(stack);
  }

  public static Unfinished stillRunning(long nanos, StackTraceElement[] stack) {
    // String.format would start the JDK's locale classes, perhaps in a heap that is full.
    long tenths = Math.round(nanos / 1e8);
    String seconds = tenths / 10 + "." + tenths % 10;
    return new Unfinished("still running after " + seconds + " s, and then its JVM ended", stack);
  }

  /** Call this on the thread that is ending the JVM. */
  public static Unfinished exiting(int status) {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    int first = 0;
    while (first < stack.length
        && stack[first].getClassName().startsWith("dev.smartfl.internal.")) {
      first++;
    }
    return new JvmExit(status, Arrays.copyOfRange(stack, first, stack.length));
  }

  Ending ending() {
    return Ending.NONE;
  }

  private static final class JvmExit extends Unfinished {
    JvmExit(int status, StackTraceElement[] stack) {
      super("System.exit or halt ended the JVM with status " + status, stack);
    }

    @Override
    Ending ending() {
      return Ending.JVM_EXIT;
    }
  }
}
