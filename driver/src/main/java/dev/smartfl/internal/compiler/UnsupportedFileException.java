package dev.smartfl.internal.compiler;

/** smartfl cannot build a file as the build did. The message is a clause that says why. */
public final class UnsupportedFileException extends Exception {
  private static final long serialVersionUID = 1L;

  public UnsupportedFileException(String clause) {
    super(clause);
  }
}
