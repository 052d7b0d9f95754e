package dev.smartfl.internal.agent.instrument.origin;

/** What instrumenting one class needs to know of the rest. */
public interface Project {
  /** Takes an internal name. */
  boolean isMainCode(String className);

  /** Whether the build generates a source file, given as its package's folder and its name. */
  default boolean generates(String sourceFile) {
    return false;
  }
}
