package dev.smartfl.internal.compiler;

import java.nio.file.Path;
import java.util.List;

/** What the compiler needs to know of the JVM that ran the tests. All paths are absolute. */
public final class TestJvm {
  public final Path javaHome;
  public final int javaRelease;

  /** It includes the module path, since we compile everything on the class path. */
  public final List<Path> classPath;

  public final List<Path> mainClasses;
  public final List<Path> testClasses;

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
