package dev.smartfl.internal.driver;

/** A problem that the user can act on. Its message names the cause and the next step. */
public final class SmartflException extends Exception {
  private static final long serialVersionUID = 1L;

  public SmartflException(String message) {
    super(message);
  }

  public SmartflException(String message, Throwable cause) {
    super(message, cause);
  }
}
