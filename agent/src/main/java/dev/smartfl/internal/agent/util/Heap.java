package dev.smartfl.internal.agent.util;

/** The heap, which the agent shares with the tests. */
public final class Heap {
  private Heap() {}

  public static boolean isNearlyFull() {
    Runtime jvm = Runtime.getRuntime();
    return jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 5 * 4;
  }
}
