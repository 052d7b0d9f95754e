package dev.smartfl.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Ends a process and all that it has started. */
public final class Processes {
  private static final int GRACE_SECONDS = 5;

  private Processes() {}

  /** Asks them all to end, and kills those that are left once the process has had its time. */
  public static void terminate(Process process) {
    List<ProcessHandle> family = familyOf(process);
    family.forEach(ProcessHandle::destroy);
    killAfterGrace(process, family, GRACE_SECONDS);
  }

  /** Must be asked first, since an orphan no longer shows whose child it was. */
  static List<ProcessHandle> familyOf(Process process) {
    List<ProcessHandle> family = new ArrayList<>(List.of(process.toHandle()));
    List<ProcessHandle> descendants = process.descendants().collect(Collectors.toList());
    // For an ended process the JDK compares no start times. On Windows it would then list the
    // orphans of any earlier process that had the same number.
    if (process.isAlive()) {
      family.addAll(descendants);
    }
    return family;
  }

  /** Waits even on an interrupted thread, which is when tidying up matters most. */
  static void killAfterGrace(Process process, List<ProcessHandle> family, int seconds) {
    boolean wasInterrupted = Thread.interrupted();
    try {
      process.waitFor(seconds, TimeUnit.SECONDS);
      family.forEach(ProcessHandle::destroyForcibly);
      process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      wasInterrupted = true;
      family.forEach(ProcessHandle::destroyForcibly);
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
