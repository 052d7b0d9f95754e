package dev.smartfl.internal.patch;

/** Replaces the characters of a source file from a start up to an end. */
public final class Edit {
  public final int start;
  public final int end;
  public final String text;

  Edit(int start, int end, String text) {
    this.start = start;
    this.end = end;
    this.text = text;
  }
}
