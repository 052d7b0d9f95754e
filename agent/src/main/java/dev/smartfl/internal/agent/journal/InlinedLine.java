package dev.smartfl.internal.agent.journal;

/** Maps a line number that the compiler made up for inlined code to its place in the main code. */
public final class InlinedLine {
  final int number;
  final String file;
  final int line;
  final String function;

  /**
   * Describes one line number of a class file.
   *
   * @param file the package's folder and the file's name, or "" if it belongs nowhere
   * @param function the inline function's class and name, or "" at a call of library code
   */
  public InlinedLine(int number, String file, int line, String function) {
    this.number = number;
    this.file = file;
    this.line = line;
    this.function = function;
  }

  public boolean isMainCode() {
    return !file.isEmpty();
  }
}
