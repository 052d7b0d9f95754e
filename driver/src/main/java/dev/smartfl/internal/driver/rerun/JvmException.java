package dev.smartfl.internal.driver.rerun;

/** Why the driver could not do what the native library asked. Its message is a clause. */
public final class JvmException extends Exception {
  private static final long serialVersionUID = 1L;

  /** The library's {@code JvmError} describes these. */
  public enum Kind {
    RESTART,
    VIOLATION,
    TIMED_OUT,
    LOST
  }

  public final Kind kind;

  public JvmException(String problem) {
    this(Kind.LOST, problem);
  }

  JvmException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static JvmException cancelled() {
    return new JvmException("it was cancelled");
  }
}
