package dev.smartfl.internal.server.runner;

import dev.smartfl.internal.driver.Processes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A process and its descendants. They are noted while it runs, since the system forgets an orphan's
 * parent.
 */
final class ProcessFamily {
  /** The official MCP clients kill a server four seconds after they close its input. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(3);

  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final ProcessHandle root;
  private final Set<ProcessHandle> processes = new LinkedHashSet<>();

  ProcessFamily(Process process) {
    root = process.toHandle();
    processes.add(root);
  }

  synchronized void noteDescendants() {
    processes.removeIf(process -> !process.isAlive());
    if (root.isAlive()) {
      root.descendants().forEach(processes::add);
    }
  }

  /**
   * Asks the processes to end before it kills them, so that the build can delete its launch
   * records, which may hold secrets. A rerun outside the sandbox is left to finish its tear-down.
   */
  synchronized void end() {
    noteDescendants();
    Processes.takeUnconfined(processes);
    processes.forEach(ProcessHandle::destroy);
    long start = System.nanoTime();
    while (processes.stream().anyMatch(ProcessHandle::isAlive)
        && System.nanoTime() - start < GRACE_NANOS) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    for (ProcessHandle process : List.copyOf(processes)) {
      if (process.isAlive()) {
        process.descendants().forEach(processes::add);
      }
    }
    Processes.takeUnconfined(processes);
    processes.forEach(ProcessHandle::destroyForcibly);
    processes.clear();
  }
}
