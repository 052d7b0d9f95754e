package dev.smartfl.internal.agent.probe.trace;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * No handler may cover a constructor's call to {@code super(...)}, so no probe sees it end by an
 * exception from there. A traced caller's handler sees that at once. A library that called the
 * constructor may swallow the exception, and then only the thread's real stack can tell.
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

  /** Whether a constructor that this frame has just led to could end with no probe to see it. */
  static boolean isUnwatchedBy(@Nullable Frame caller) {
    return caller == null || caller.constructsAt != caller.at || caller.mayEndUnseen;
  }

  /** To be asked as another method is entered, of the top frame of this thread. */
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
