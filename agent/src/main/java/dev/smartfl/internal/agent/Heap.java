package dev.smartfl.internal.agent;

/** The heap, which the agent shares with the tests. */
final class Heap {
  private Heap() {}

  static boolean isNearlyFull() {
    Runtime jvm = Runtime.getRuntime();
    return jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 5 * 4;
  }
}
