package dev.smartfl.internal.agent.instrument.hook;

import dev.smartfl.internal.agent.probe.coverage.Coverage;

/** Some loaders, such as OSGi's, hide the boot class path. A probe there would fail the test. */
public final class Visibility {
  private Visibility() {}

  /** This is cheap to ask again, since the JVM remembers each loader that has found the class. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean seesAgent(ClassLoader loader) {
    try {
      return Class.forName(Coverage.class.getName(), false, loader) == Coverage.class;
    } catch (ClassNotFoundException | RuntimeException | LinkageError e) {
      return false;
    }
  }
}
