package dev.smartfl.internal.agent.rerun;

/**
 * What a rerun JVM can be told to do. docs/recording.md and docs/traces.md give each command's
 * arguments.
 */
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
