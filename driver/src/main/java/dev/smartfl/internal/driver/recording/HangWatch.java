package dev.smartfl.internal.driver.recording;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes on what agents say of tests that run long. An agent that printed it itself could corrupt
 * the channel between a build and its test JVM.
 */
final class HangWatch implements AutoCloseable {
  private static final long POLL_MILLIS = 500;

  private final Consumer<String> console;
  private final List<AgentFolder> agents = new ArrayList<>();
  private boolean isClosed;

  /** The console is called on a thread of the watch's own. */
  HangWatch(Consumer<String> console) {
    this.console = console;
  }

  synchronized void add(AgentFolder agent) {
    if (agents.isEmpty()) {
      Thread thread = new Thread(this::watch, "smartfl-hangs");
      thread.setDaemon(true);
      thread.start();
    }
    agents.add(agent);
  }

  private synchronized void watch() {
    try {
      while (!isClosed) {
        agents.forEach(this::passOn);
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void passOn(AgentFolder agent) {
    try {
      agent.takeNotices().forEach(console);
    } catch (IOException | DirectoryIteratorException e) {
      // Its recording has ended.
    }
  }

  @Override
  public synchronized void close() {
    isClosed = true;
    notifyAll();
  }
}
