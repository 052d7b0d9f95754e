package dev.smartfl.internal.agent.journal;

/** The test frameworks whose tests the agent can find and run again. */
public enum Framework {
  PLATFORM(0, "PlatformAdapter"),
  JUNIT4(1, "JUnit4Adapter"),
  JUNIT3(2, "JUnit3Adapter"),
  TESTNG(3, "TestNgAdapter");

  /** The simple name of its adapter, which only the framework's own loader can link. */
  public final String adapter;

  final int code;

  Framework(int code, String adapter) {
    this.adapter = adapter;
    this.code = code;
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
