package dev.smartfl.internal.driver;

import java.util.Objects;

/** A problem that the user can act on. Its message names the cause and the next step. */
public final class SmartflException extends Exception {
  private static final long serialVersionUID = 1L;

  public SmartflException(String message) {
    super(message);
  }

  public SmartflException(String message, Throwable cause) {
    super(message, cause);
  }

  public static SmartflException cancelled() {
    return new SmartflException("Locating was cancelled. Run the tests again to retry.");
  }

  public static SmartflException internal(Throwable bug) {
    return new SmartflException(
        "An internal error stopped the analysis ("
            + bug
            + "). Try the ochiai model, and report this with the recording folder.",
        bug);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
