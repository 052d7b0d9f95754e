package dev.smartfl.internal.driver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Ends a process and all that it has started. */
public final class Processes {
  /** The first argument of a rerun that must not be killed ahead of its tests' tear-down. */
  public static final String UNCONFINED = "-Dsmartfl.unconfined";

  private static final int TEAR_DOWN_SECONDS = 60;
  private static final int POLL_MILLIS = 20;
  private static final int GRACE_SECONDS = 5;

  private Processes() {}

  /** Asks them all to end, and kills those that are left once the process has had its time. */
  public static void terminate(Process process) {
    List<ProcessHandle> family = familyOf(process);
    List<ProcessHandle> spared = takeUnconfined(family);
    family.forEach(ProcessHandle::destroy);
    awaitTearDown(spared, () -> {});
    killAfterGrace(process, family, GRACE_SECONDS);
  }

  /**
   * Takes out of a list the reruns that are outside the sandbox, and what they have started. Each
   * ends by itself once the process that started it does. Returns those reruns.
   */
  public static List<ProcessHandle> takeUnconfined(Collection<ProcessHandle> family) {
    List<ProcessHandle> reruns =
        family.stream()
            .filter(it -> it.info().commandLine().orElse("").contains(" " + UNCONFINED + " "))
            .collect(Collectors.toList());
    family.removeAll(reruns);
    reruns.forEach(rerun -> rerun.descendants().forEach(family::remove));
    return reruns;
  }

  /** Waits even on an interrupted thread. Returns whether they all ended in time. */
  public static boolean awaitTearDown(List<ProcessHandle> reruns, Runnable whileWaiting) {
    boolean wasInterrupted = false;
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TEAR_DOWN_SECONDS);
    while (reruns.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - deadline < 0) {
      wasInterrupted |= Thread.interrupted();
      whileWaiting.run();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    return reruns.stream().noneMatch(ProcessHandle::isAlive);
  }

  /**
   * Lists a process and its descendants. Call it before ending any, since orphans are not found.
   */
  public static List<ProcessHandle> familyOf(Process process) {
    List<ProcessHandle> family = new ArrayList<>(List.of(process.toHandle()));
    List<ProcessHandle> descendants = process.descendants().collect(Collectors.toList());
    // For an ended process the JDK compares no start times. On Windows it would then list the
    // orphans of any earlier process that had the same number.
    if (process.isAlive()) {
      family.addAll(descendants);
    }
    return family;
  }

  /** Gives a process some seconds and then kills its family, even on an interrupted thread. */
  public static void killAfterGrace(Process process, List<ProcessHandle> family, int seconds) {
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
