package dev.smartfl.internal.patch;

/** Its message is a clause that says why a file cannot be patched. */
public final class NoPatchException extends Exception {
  private static final long serialVersionUID = 1L;

  NoPatchException(String clause) {
    super(clause);
  }
}
