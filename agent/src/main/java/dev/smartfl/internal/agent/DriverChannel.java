package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.probe.Guard;
import dev.smartfl.internal.agent.probe.ShutdownHooks;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A rerun's line to the driver: commands on standard input, replies on standard output. */
final class DriverChannel {
  /** Sets replies apart from whatever the JVM or native code prints. */
  private static final String REPLY_MARK = "smartfl-reply:";

  private static volatile boolean isClosing;

  private final DataInputStream commands = new DataInputStream(System.in);
  private final PrintStream replies = System.out;
  private final BlockingQueue<List<String>> queue = new LinkedBlockingQueue<>();

  private DriverChannel() {}

  static DriverChannel takeOverStandardStreams() {
    DriverChannel channel = new DriverChannel();
    System.setIn(new ByteArrayInputStream(new byte[0]));
    System.setOut(new PrintStream(new Discard()));
    System.setErr(new PrintStream(new Discard()));
    Thread reader = new Thread(channel::readUntilClosed, "smartfl-commands");
    reader.setDaemon(true);
    reader.start();
    return channel;
  }

  /** The input closes when the driver ends, however it ends, so no rerun outlives its build. */
  private void readUntilClosed() {
    try {
      while (true) {
        List<String> words = new ArrayList<>();
        for (int left = commands.readInt(); left > 0; left--) {
          byte[] word = new byte[commands.readInt()];
          commands.readFully(word);
          words.add(new String(word, StandardCharsets.UTF_8));
        }
        queue.add(words);
      }
    } catch (IOException closed) {
      exit();
    }
  }

  /** Shutdown hooks get some time to remove what the tests left behind. */
  static void exit() {
    isClosing = true;
    // Changed code may have added hooks. It cannot have added files to delete on exit.
    if (Guard.isArmed()) {
      ShutdownHooks.remove();
    }
    Threads.start(
        "smartfl-exit",
        () -> {
          Guard.exemptThisThread(true);
          Runtime.getRuntime().exit(0);
        });
    try {
      Thread.sleep(TimeUnit.SECONDS.toMillis(ShutdownHooks.PATIENCE_SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Guard.exemptThisThread(true);
    Runtime.getRuntime().halt(0);
  }

  /** Answers the current command with a problem, at which the driver ends this JVM. */
  void giveUp(String problem) {
    reply(problem);
    while (true) {
      LockSupport.park();
      Thread.interrupted();
    }
  }

  /** Whether it is the agent that is ending the JVM, and not a test. */
  static boolean isClosing() {
    return isClosing;
  }

  List<String> nextCommand() throws InterruptedException {
    return queue.take();
  }

  void reply(String text) {
    String line = "\n" + REPLY_MARK + text.replace('\n', ' ').replace('\r', ' ') + "\n";
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    Guard.exemptThisThread(true);
    replies.write(bytes, 0, bytes.length);
    replies.flush();
    Guard.exemptThisThread(false);
  }

  private static final class Discard extends OutputStream {
    @Override
    public void write(int value) {}

    @Override
    public void write(byte[] bytes, int offset, int length) {}
  }
}
