package dev.smartfl.internal.agent.probe.coverage;

/** Which of a method's lines ran, in ascending order of line number. */
public final class MethodHits {
  public final int method;
  public final boolean[] lines;

  MethodHits(int method, boolean[] lines) {
    this.method = method;
    this.lines = lines;
  }
}
