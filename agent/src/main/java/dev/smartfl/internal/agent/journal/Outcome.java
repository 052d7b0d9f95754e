package dev.smartfl.internal.agent.journal;

/** How a test ended. A failed assumption is neither a pass nor a failure. */
public enum Outcome {
  PASSED(0),
  FAILED(1),
  SKIPPED(2);

  final int code;

  Outcome(int code) {
    this.code = code;
  }
}
