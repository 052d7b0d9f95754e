package dev.smartfl.internal.agent.journal;

/** The test frameworks whose tests the agent can find and run again. */
public enum Framework {
  PLATFORM(
      0,
      "PlatformAdapter",
      "JUnit Platform 1.3",
      "org.junit.platform.launcher.core.LauncherConfig"),
  JUNIT4(1, "JUnit4Adapter", "JUnit 4.5", "org.junit.runners.model.RunnerBuilder"),
  JUNIT3(2, "JUnit3Adapter", "JUnit 3", "junit.framework.TestResult"),
  TESTNG(3, "TestNgAdapter", "TestNG 7", "org.testng.IExecutionVisualiser");

  /** The simple name of its adapter, which only the framework's own loader can link. */
  public final String adapter;

  /** The oldest version whose tests the adapter can run again. */
  public final String minimumVersion;

  /** A class that the minimum version and all later ones have, and no earlier one. */
  public final String versionMarker;

  final int code;

  Framework(int code, String adapter, String minimumVersion, String versionMarker) {
    this.adapter = adapter;
    this.code = code;
    this.minimumVersion = minimumVersion;
    this.versionMarker = versionMarker;
  }

  public static Framework ofCode(int code) {
    for (Framework framework : values()) {
      if (framework.code == code) {
        return framework;
      }
    }
    throw new IllegalArgumentException("framework " + code);
  }
}
