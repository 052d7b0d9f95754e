package dev.smartfl.internal.agent.experiment;

/** How a test ended under the guards. */
public enum TrialOutcome {
  PASSED,
  FAILED,
  /** A guard stopped it. */
  REFUSED,
  /** A guard stopped it in the temporary folder, which is not private. */
  CRAMPED,
  /** It passed its limit on steps, or waited too long. */
  ENDLESS,
  /** The framework did not run it to its end. */
  MISSING
}
