package dev.smartfl.internal.agent.journal;

/** What the agent can have left out. docs/troubleshooting.md explains each. */
public enum GapKind {
  CLASS_NOT_INSTRUMENTED,
  FRAMEWORK_HOOK,
  METHOD_TOO_LARGE,
  METHODS_FOLDED,
  NO_LAUNCH_RECORD
}
