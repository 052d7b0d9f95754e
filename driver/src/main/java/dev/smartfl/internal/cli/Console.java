package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Log;

/** The command line's standard streams. Remarks go to standard error. */
final class Console implements Log {
  private final boolean isVerbose;

  Console(boolean isVerbose) {
    this.isVerbose = isVerbose;
  }

  @Override
  public void debug(String message) {
    if (isVerbose) {
      System.err.println("smartfl debug: " + message);
    }
  }

  @Override
  public void progress(String step) {
    System.err.println("smartfl: " + step + "...");
  }
}
