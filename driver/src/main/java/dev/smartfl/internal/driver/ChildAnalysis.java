package dev.smartfl.internal.driver;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the {@link Analysis} in a JVM of its own, so that running out of memory cannot take the
 * build down. The request goes through a pipe, because it holds environment variables.
 */
final class ChildAnalysis {
  private ChildAnalysis() {}

  static Result locate(Request request, Log log) throws SmartflException {
    Process child = null;
    Path answer = null;
    try {
      answer = Files.createTempFile(PrivateFolder.open(), "result", null);
      child = start(answer);
      ObjectOutputStream toChild = new ObjectOutputStream(child.getOutputStream());
      toChild.writeObject(request);
      toChild.flush();
      int status = child.waitFor();
      if (status != 0) {
        throw new SmartflException(
            "The analysis ended with status "
                + status
                + ", probably for lack of memory. Lower traceLimit and graphLimit.");
      }
      return readAnswer(answer, log);
    } catch (IOException | ClassNotFoundException | URISyntaxException e) {
      throw new SmartflException(
          "The analysis could not run in a child JVM ("
              + e
              + "). Leave isolate, traceLimit and graphLimit at their defaults.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SmartflException("Locating was cancelled. Run the tests again to retry.", e);
    } finally {
      if (child != null) {
        child.destroy();
      }
      if (answer != null) {
        Folders.deleteIfPossible(answer);
      }
    }
  }

  private static Process start(Path answer) throws IOException, URISyntaxException {
    Path jar =
        Path.of(ChildAnalysis.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
            "-Duser.name=" + System.getProperty("user.name"),
            "-cp",
            jar.toString(),
            ChildAnalysis.class.getName(),
            answer.toString())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static Result readAnswer(Path answer, Log log)
      throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(answer))) {
      List.of((String[]) in.readObject()).forEach(log::debug);
      return (Result) in.readObject();
    }
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Request request = (Request) new ObjectInputStream(System.in).readObject();
    exitWithParent();
    List<String> remarks = new ArrayList<>();
    Result result = Smartfl.locateWith(Analysis::locate, request, remarks::add);
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[0])))) {
      out.writeObject(remarks.toArray(new String[0]));
      out.writeObject(result);
    }
  }

  private static void exitWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // A broken pipe says the same as a closed one.
              }
              Runtime.getRuntime().halt(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}
