package dev.smartfl.internal.agent.rerun;

/** The driver's commands. docs/recording.md and docs/traces.md give their arguments. */
enum Command {
  PERMIT,
  PATIENCE,
  FAILING,
  PASSING,
  SIZE,
  PREPARE,
  TRY,
  WATCH,
  PATCH
}
