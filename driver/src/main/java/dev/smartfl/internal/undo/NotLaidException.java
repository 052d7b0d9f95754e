package dev.smartfl.internal.undo;

/** Its message is a clause that says why a file cannot be put in place. */
public final class NotLaidException extends Exception {
  private static final long serialVersionUID = 1L;

  NotLaidException(String clause) {
    super(clause);
  }
}
