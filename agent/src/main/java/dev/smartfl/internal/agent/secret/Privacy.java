package dev.smartfl.internal.agent.secret;

/** How much of a file's content is secret. */
public enum Privacy {
  /** None of it, as in a file that is committed. */
  PUBLIC,

  /** Values with a secret-like name or a token's shape, as in a file with uncommitted edits. */
  CREDENTIALS,

  /** All of it, as in a file that Git ignores. */
  SECRET
}
