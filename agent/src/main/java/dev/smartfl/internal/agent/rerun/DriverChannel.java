package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.protocol.Replies;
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
import java.util.concurrent.locks.LockSupport;

/** Reads the driver's commands from standard input, and writes replies to standard output. */
public final class DriverChannel {
  private final DataInputStream commands = new DataInputStream(System.in);
  private final PrintStream replies = System.out;
  private final BlockingQueue<List<String>> queue = new LinkedBlockingQueue<>();

  private volatile boolean isClosing;
  private volatile boolean isBusy;

  /**
   * Hides the standard streams from the tests, and starts reading commands.
   *
   * @param onClosed runs when the input closes. That happens however the driver ends, so no rerun
   *     outlives its build
   */
  public void takeOverStandardStreams(Runnable onClosed) {
    System.setIn(new ByteArrayInputStream(new byte[0]));
    System.setOut(new PrintStream(new Discard()));
    System.setErr(new PrintStream(new Discard()));
    Thread reader = new Thread(() -> readUntilClosed(onClosed), "smartfl-commands");
    reader.setDaemon(true);
    reader.start();
  }

  private void readUntilClosed(Runnable onClosed) {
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
      onClosed.run();
    }
  }

  /** Answers the current command with a problem, and waits for the driver to end this JVM. */
  public void giveUp(String problem) {
    reply(problem);
    waitForTheEnd();
  }

  private static void waitForTheEnd() {
    while (true) {
      LockSupport.park();
      Thread.interrupted();
    }
  }

  void takeNoMoreCommands() {
    isClosing = true;
  }

  /** Whether a command has yet to be answered. */
  boolean isBusy() {
    return isBusy;
  }

  boolean isClosing() {
    return isClosing;
  }

  List<String> nextCommand() throws InterruptedException {
    List<String> command = queue.take();
    isBusy = true;
    if (isClosing) {
      isBusy = false;
      waitForTheEnd();
    }
    return command;
  }

  void reply(String text) {
    String line = "\n" + Replies.MARK + text.replace('\n', ' ').replace('\r', ' ') + "\n";
    byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
    replies.write(bytes, 0, bytes.length);
    replies.flush();
    isBusy = false;
  }

  private static final class Discard extends OutputStream {
    @Override
    public void write(int value) {}

    @Override
    public void write(byte[] bytes, int offset, int length) {}
  }
}
