package dev.smartfl.internal.driver.report;

import java.io.Serializable;
import java.util.Locale;

/** How locating ended, and what to tell the user. */
public final class Result implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The {@code status} of report.json. */
  public enum Status {
    RANKED,
    NO_FAILURES,
    NO_TESTS,
    ERROR;

    /** The name in report.json. */
    String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Status withKey(String key) {
      return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
  }

  private final Status status;
  private final String text;

  public Result(Status status, String text) {
    this.status = status;
    this.text = text;
  }

  public static Result error(String message) {
    return new Result(Status.ERROR, "smartfl: " + message);
  }

  public Status status() {
    return status;
  }

  /** The console text: the suspects, or one message. Its lines are separated by {@code \n}. */
  public String text() {
    return text;
  }
}
