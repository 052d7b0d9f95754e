package dev.smartfl.internal.driver.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.core.Analysis;
import dev.smartfl.internal.driver.options.Request;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.Writer;

/** The program that a {@link Worker} runs. It answers one request, and ends when its input does. */
final class WorkerMain implements Log {
  private WorkerMain() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String line = input.readLine();
    if (line == null) {
      return;
    }
    Request request = (Request) Messages.decode(line);
    Thread watcher = new Thread(() -> exitAtEndOf(input), "smartfl-session-watcher");
    watcher.setDaemon(true);
    watcher.start();
    try {
      send(Analysis.locate(request, new WorkerMain()));
    } catch (SmartflException e) {
      send(new Messages.Failure(e.getMessage()));
    }
  }

  /** The input also ends if the session's process is killed. Exiting then ends the reruns too. */
  private static void exitAtEndOf(BufferedReader input) {
    try {
      input.transferTo(Writer.nullWriter());
    } catch (IOException e) {
      // A broken pipe says the same as a closed one.
    }
    Runtime.getRuntime().exit(1);
  }

  @Override
  public void debug(String message) {
    send(new Messages.Debug(message));
  }

  @Override
  public void progress(String step) {
    send(new Messages.Step(step));
  }

  private static void send(Serializable message) {
    byte[] line = Messages.encode(message).getBytes(UTF_8);
    System.out.write(line, 0, line.length);
    System.out.flush();
  }
}
