package dev.smartfl.internal.agent.experiment;

/** How a test ended under the guards. */
public enum TrialOutcome {
  PASSED,
  FAILED,
  /** A guard stopped it. */
  REFUSED,
  /** It passed its limit on steps. */
  ENDLESS,
  /** The framework did not run it to its end. */
  MISSING
}
