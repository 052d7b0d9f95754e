package dev.smartfl.internal.undo;

import java.nio.file.Path;
import java.util.List;

/** What undoing needs to know of the JVM that ran the tests. All paths are absolute. */
public final class TestJvm {
  final Path javaHome;
  final int javaRelease;

  /** With the modules, as if they were on it. */
  final List<Path> classPath;

  final List<Path> mainClasses;
  final List<Path> testClasses;

  public TestJvm(
      Path javaHome,
      int javaRelease,
      List<Path> classPath,
      List<Path> mainClasses,
      List<Path> testClasses) {
    this.javaHome = javaHome;
    this.javaRelease = javaRelease;
    this.classPath = classPath;
    this.mainClasses = mainClasses;
    this.testClasses = testClasses;
  }
}
