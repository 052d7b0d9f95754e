package dev.smartfl.internal.driver.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.smartfl.internal.driver.Core;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.Processes;
import dev.smartfl.internal.driver.ShutdownGuard;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.report.Result;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A JVM of smartfl's own that runs {@link WorkerMain}. It does nothing until it gets its request,
 * so it may be started before the tests have ended.
 */
final class Worker implements Locator, AutoCloseable {
  /** The statuses of a JVM that was ended by SIGINT or SIGTERM. */
  private static final Set<Integer> INTERRUPTED = Set.of(130, 143);

  /**
   * Gradle may load plugins from copies of their jars in which it has rewritten calls, and those
   * run only inside Gradle. Its plugin therefore carries our classes once more, under this name.
   */
  private static final String ORIGINAL_CLASSES = "worker-classes.jar";

  private static final Object END_OF_OUTPUT = new Object();

  private final Process process;
  private final List<Path> extractedJars;
  private final ShutdownGuard atShutdown;
  private final BlockingQueue<Object> messages = new LinkedBlockingQueue<>();

  private Worker(Process process, List<Path> extractedJars) {
    this.extractedJars = extractedJars;
    this.process = process;
    atShutdown = new ShutdownGuard(() -> Processes.terminate(process));
    // Reading a pipe cannot be interrupted, so another thread does it.
    Thread reader = new Thread(this::readOutput, "smartfl-worker-output");
    reader.setDaemon(true);
    reader.start();
  }

  static Worker start() throws SmartflException {
    List<Path> extractedJars = new ArrayList<>();
    try {
      if (Smartfl.class.getResource(ORIGINAL_CLASSES) != null) {
        extractedJars.add(Files.createTempFile("smartfl-worker", ".jar"));
        try (InputStream jar = Smartfl.resource(ORIGINAL_CLASSES)) {
          Files.write(extractedJars.get(0), jar.readAllBytes());
        }
      }
      ProcessBuilder builder = new ProcessBuilder(command(extractedJars));
      return new Worker(builder.redirectErrorStream(true).start(), extractedJars);
    } catch (IOException | URISyntaxException e) {
      extractedJars.forEach(Folders::deleteIfPossible);
      throw new SmartflException(
          "The analysis could not run in a child JVM ("
              + e
              + "). Check that the machine has memory left, and that the temporary folder has room.",
          e);
    }
  }

  private static List<String> command(List<Path> extractedJars) throws URISyntaxException {
    Path temporaryFolder = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // No collector is named, since the JVM would not start if JAVA_TOOL_OPTIONS named another.
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    // The worker is done before the optimising compiler would repay the core that it takes.
    command.add("-XX:TieredStopAtLevel=1");
    command.add("-XX:-UsePerfData");
    // A crash would otherwise leave its log in the project.
    command.add("-XX:ErrorFile=" + temporaryFolder.resolve("smartfl-crash-%p.log"));
    // These two name the private folder, which holds the launch records.
    command.add("-Djava.io.tmpdir=" + temporaryFolder);
    command.add("-Duser.name=" + System.getProperty("user.name"));
    if (Runtime.version().feature() >= Core.FIRST_JAVA_THAT_WARNS) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    Set<String> classPath = new LinkedHashSet<>();
    extractedJars.forEach(extracted -> classPath.add(extracted.toString()));
    // These lie in one jar, except in this module's own tests.
    for (Class<?> needed : List.of(Worker.class, Gson.class)) {
      URL location = needed.getProtectionDomain().getCodeSource().getLocation();
      classPath.add(Path.of(location.toURI()).toString());
    }
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), WorkerMain.class.getName()));
    return command;
  }

  private void readOutput() {
    try (var output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
      for (String line; (line = output.readLine()) != null; ) {
        messages.add(Messages.decode(line));
      }
    } catch (IOException e) {
      // The worker's exit status says what became of it.
    } finally {
      messages.add(END_OF_OUTPUT);
    }
  }

  /** Passes the worker's log on, on this thread. Interrupting the thread cancels it. */
  @Override
  public Result locate(Request request, Log log) throws SmartflException {
    try {
      process.getOutputStream().write(Messages.encode(request).getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      // The worker has ended already, and its output and exit status say why.
    }
    try {
      return awaitResult(log);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SmartflException.cancelled();
    }
  }

  private Result awaitResult(Log log) throws InterruptedException, SmartflException {
    for (Object message; (message = messages.take()) != END_OF_OUTPUT; ) {
      if (message instanceof Result) {
        // Once it has exited, a rerun that it left to tear down is not waited for again.
        closeInput();
        process.waitFor();
        return (Result) message;
      } else if (message instanceof Messages.Failure) {
        throw new SmartflException(((Messages.Failure) message).text);
      } else if (message instanceof Messages.Step) {
        log.progress(((Messages.Step) message).name);
      } else {
        log.debug(((Messages.Debug) message).text);
      }
    }
    int status = process.waitFor();
    if (INTERRUPTED.contains(status)) {
      throw SmartflException.cancelled();
    }
    throw new SmartflException(
        "The analysis ended with status "
            + status
            + ". If it lacked memory, lower traceLimit and graphLimit.");
  }

  /** Tells the worker to exit. */
  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // The pipe is released all the same.
    }
  }

  /** Ends the worker and its reruns, and waits until they are gone. */
  @Override
  public void close() {
    try (atShutdown) {
      Processes.terminate(process);
      closeInput();
      extractedJars.forEach(Folders::deleteIfPossible);
    }
  }
}
