package dev.smartfl.internal.agent.rerun;

import java.lang.reflect.Method;
import java.util.stream.Stream;

/** The processes that a rerun's tests have started. */
final class ChildProcesses {
  private ChildProcesses() {}

  /** This JVM must kill them itself, since later nobody can tell whose children they were. */
  static void killAll() {
    try {
      Class<?> handle = Class.forName("java.lang.ProcessHandle");
      Method kill = handle.getMethod("destroyForcibly");
      Object self = handle.getMethod("current").invoke(null);
      for (Object child : ((Stream<?>) handle.getMethod("descendants").invoke(self)).toArray()) {
        kill.invoke(child);
      }
    } catch (ReflectiveOperationException beforeJava9) {
      // The driver kills those that it can still find.
    }
  }
}
