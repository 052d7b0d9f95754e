package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.framework.AllowedTests;
import dev.smartfl.internal.agent.framework.TestInterrupter;
import dev.smartfl.internal.agent.probe.Sandbox;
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

  private static final long POLL_MILLIS = 50;

  private static volatile boolean isClosing;
  private static volatile boolean isBusy;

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

  /** In the sandbox nothing needs tidying up, since the driver deletes all that the tests made. */
  static void exit() {
    isClosing = true;
    if (Sandbox.isOn()) {
      Sandbox.exemptThisThread(true);
      Runtime.getRuntime().halt(0);
    }
    awaitTearDown();
    Runtime.getRuntime().exit(0);
  }

  /** Lets the running test end, or ends it, and waits until its framework has torn down. */
  static void awaitTearDown() {
    isClosing = true;
    AllowedTests.startNoMore();
    for (long waited = POLL_MILLIS; isBusy; waited += POLL_MILLIS) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      Thread.interrupted();
      if (waited % TestInterrupter.PAUSE_MILLIS == 0) {
        TestInterrupter.interrupt();
      }
    }
  }

  /** Answers the current command with a problem, at which the driver ends this JVM. */
  void giveUp(String problem) {
    reply(problem);
    waitForTheEnd();
  }

  private static void waitForTheEnd() {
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
    List<String> command = queue.take();
    isBusy = true;
    if (isClosing) {
      isBusy = false;
      waitForTheEnd();
    }
    return command;
  }

  void reply(String text) {
    String line = "\n" + REPLY_MARK + text.replace('\n', ' ').replace('\r', ' ') + "\n";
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
