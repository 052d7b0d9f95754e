package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The listeners that a rerun takes over from the first run, since tests may need what they do. */
public final class UserListeners {
  private static final String[] TOOL_PACKAGES = {
    "dev.smartfl.",
    "org.junit.",
    "junit.",
    "org.testng.",
    "org.apache.maven.",
    "org.apache.tools.ant.",
    "org.gradle.",
    "com.gradle.",
    "com.intellij.",
    "org.eclipse.jdt.",
    "com.microsoft.java.",
    "org.jacoco.",
    "io.qameta.allure."
  };

  private final FrameworkConfig config;
  private volatile boolean areOmitted;

  UserListeners(FrameworkConfig config) {
    this.config = config;
  }

  /** Notes a listener, unless it belongs to a build tool or its name says that it only reports. */
  public synchronized void note(Framework framework, Class<?> listener) {
    String name = listener.getName();
    for (String tool : TOOL_PACKAGES) {
      if (name.startsWith(tool)) {
        return;
      }
    }
    Collection<String> known = config.group(prefix(framework)).values();
    if (!name.substring(name.lastIndexOf('.') + 1).contains("Report") && !known.contains(name)) {
      // The numbers all have four digits, so that the keys sort in the order in which the listeners
      // came.
      config.note(prefix(framework) + (1000 + known.size()), name);
    }
  }

  /** Makes a new instance of each noted listener that has a constructor without parameters. */
  public <T> List<T> create(Framework framework, Class<T> type) {
    List<T> listeners = new ArrayList<>();
    for (String name : config.group(prefix(framework)).values()) {
      try {
        if (!areOmitted) {
          Constructor<?> constructor =
              Class.forName(name, true, ClassLoader.getSystemClassLoader())
                  .getDeclaredConstructor();
          constructor.setAccessible(true);
          listeners.add(type.cast(constructor.newInstance()));
        }
      } catch (ReflectiveOperationException | RuntimeException e) {
        // The program that made it was the user's own launcher, which does not run again.
      }
    }
    return listeners;
  }

  public boolean anyExist() {
    return !areOmitted && !config.group("listener.").isEmpty();
  }

  /** Leaves all listeners out. The driver asks for this once the sandbox has stopped one. */
  public void omit() {
    areOmitted = true;
  }

  /** Whether this thread is running a listener's code, and not a test's. */
  public boolean isOnThisThreadsStack() {
    Collection<String> names = config.group("listener.").values();
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (!areOmitted && names.contains(frame.getClassName())) {
        return true;
      }
    }
    return false;
  }

  private static String prefix(Framework framework) {
    return "listener." + framework + ".";
  }
}
