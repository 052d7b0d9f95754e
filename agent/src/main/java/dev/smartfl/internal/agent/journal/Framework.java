package dev.smartfl.internal.agent.journal;

/** The test frameworks whose tests the agent can find and run again. */
public enum Framework {
  PLATFORM(0),
  JUNIT4(1),
  JUNIT3(2),
  TESTNG(3);

  final int code;

  Framework(int code) {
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
