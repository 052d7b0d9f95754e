package dev.smartfl.internal.agent.probe.trace;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constructors that have ended by an exception from {@code super(...)}. The JVM allows no
 * handler around that call, so no probe sees the exception. A traced caller's handler sees it at
 * once. But a library that called the constructor may swallow it, and then only the thread's real
 * stack can tell.
 */
public final class Constructors {
  /** The JVM's default. A stack trace of this depth may lack its outer frames. */
  private static final int MAX_STACK_DEPTH = 1024;

  private static final String PROBES = Constructors.class.getName().replace("Constructors", "");
  private static final Map<Integer, String> CLASS_BY_METHOD = new ConcurrentHashMap<>();

  private Constructors() {}

  public static void note(int method, String className) {
    CLASS_BY_METHOD.put(method, className);
  }

  /** Whether a constructor that is entered above this frame could end with no probe to see it. */
  static boolean isUnwatchedBy(@Nullable Frame caller) {
    return caller == null || caller.constructsAt != caller.at || caller.mayEndUnseen;
  }

  /**
   * Whether this thread's top frame is a constructor that has ended unseen. Call it as another
   * method is entered.
   */
  static boolean hasEnded(Frame top) {
    if (!top.mayEndUnseen) {
      return false;
    }
    String className = CLASS_BY_METHOD.get(top.method);
    int traced = 0;
    for (Frame frame = top; frame != null; frame = frame.caller) {
      traced += Objects.equals(className, CLASS_BY_METHOD.get(frame.method)) ? 1 : 0;
    }
    StackTraceElement[] stack = new Throwable().getStackTrace();
    int entered = 0;
    while (entered < stack.length && stack[entered].getClassName().startsWith(PROBES)) {
      entered++;
    }
    int running = 0;
    for (int i = entered + 1; i < stack.length; i++) {
      if (stack[i].getMethodName().equals("<init>") && stack[i].getClassName().equals(className)) {
        running++;
      }
    }
    return running < traced && entered < stack.length && stack.length < MAX_STACK_DEPTH;
  }
}
