package dev.smartfl.internal.patch;

/** An experiment's change, in the words of a recording. docs/traces.md lists them. */
public final class Sketch {
  final int line;
  final String kind;
  final String action;
  final String detail;
  final String condition;

  public Sketch(int line, String kind, String action, String detail, String condition) {
    this.line = line;
    this.kind = kind;
    this.action = action;
    this.detail = detail;
    this.condition = condition;
  }

  /** The parts of the detail, of which any that it lacks are empty. */
  String part(String separator, int index) {
    String[] parts = detail.split(separator, -1);
    return index < parts.length ? parts[index] : "";
  }
}
