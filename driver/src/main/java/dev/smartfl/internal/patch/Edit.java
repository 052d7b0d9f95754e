package dev.smartfl.internal.patch;

/** Puts text in place of a stretch of a source file. */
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
