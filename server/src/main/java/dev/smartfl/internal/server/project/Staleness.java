package dev.smartfl.internal.server.project;

/** Why a file may not be the text that was tested. */
public enum Staleness {
  SAVED_DURING_RUN("saved during the run, or after it was compiled"),
  SAVED_AFTER_RUN("saved after the run"),
  DELETED("deleted after the run");

  /** Follows "The file was". */
  public final String text;

  Staleness(String text) {
    this.text = text;
  }
}
