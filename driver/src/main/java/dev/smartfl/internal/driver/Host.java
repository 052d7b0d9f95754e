package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the native library asks of the JVM that it runs in. It calls these methods by name, on the
 * thread that called it. Each that returns text returns "=" and an answer, or a problem.
 */
final class Host implements AutoCloseable {
  private static final String CANCELLED = "it was cancelled";

  private final Map<String, Map<String, String>> environmentByJvm;
  private final Options options;
  private final Log log;
  private final Progress progress;
  private final Set<Path> spoiledFiles = new TreeSet<>();
  private volatile RerunJvm rerun;
  private volatile boolean isCancelled;
  private boolean hasRerun;

  Host(Map<String, Map<String, String>> environmentByJvm, Options options, Log log) {
    this.environmentByJvm = environmentByJvm;
    this.options = options;
    this.log = log;
    this.progress = new Progress(log, System::nanoTime);
  }

  void debug(String message) {
    log.debug(message);
  }

  /** Names the step that is starting, such as "tracing 51 tests". */
  void step(String name) {
    log.debug("Now " + name + ".");
    progress.begin(name);
  }

  /** Asked many times a second while the library works. */
  boolean isCancelled() {
    progress.showIfDue();
    return isCancelled || Thread.currentThread().isInterrupted();
  }

  /** May be called on any thread. No JVM runs after it. */
  synchronized void cancel() {
    isCancelled = true;
    close();
  }

  boolean canRerun(String jvmFolder) {
    return LaunchRecord.exists(NativePaths.decode(jvmFolder));
  }

  /** The problem is why a rerun of that JVM would not have its conditions. */
  String checkFaithful(String jvmFolder) {
    Path jvm = NativePaths.decode(jvmFolder);
    try {
      String objection = environmentOf(jvm, LaunchRecord.read(jvm)).objection();
      return objection.isEmpty() ? "=" : objection;
    } catch (IOException | SmartflException e) {
      return "how its JVM was launched cannot be read (" + e.getMessage() + ")";
    }
  }

  private RerunEnvironment environmentOf(Path jvm, LaunchRecord launch) {
    return new RerunEnvironment(launch, environmentByJvm.get(jvm.getFileName().toString()));
  }

  /** Starts a JVM like the recorded one, ending any other. */
  synchronized String start(String jvmFolder, String rerunFolder, boolean forExperiments) {
    close();
    if (isCancelled) {
      return CANCELLED;
    }
    hasRerun = true;
    Path jvm = NativePaths.decode(jvmFolder);
    try {
      LaunchRecord launch = LaunchRecord.read(jvm);
      Files.createDirectories(NativePaths.decode(rerunFolder));

      Properties settings = launch.rerunSettings(NativePaths.decode(rerunFolder), forExperiments);
      settings.setProperty("values", options.get(Option.VALUES));
      rerun = RerunJvm.start(launch, settings, environmentOf(jvm, launch));
      return "=";
    } catch (IOException | SmartflException e) {
      return "the JVM would not start (" + e.getMessage() + ")";
    }
  }

  /** After any problem the JVM is gone. */
  String send(String[] words, long timeoutMillis) {
    RerunJvm jvm = rerun;
    if (jvm == null) {
      return CANCELLED;
    }
    String reply = jvm.send(List.of(words), timeoutMillis, progress::showIfDue);
    if (!reply.startsWith("=")) {
      log.debug("The rerun's last output: " + jvm.lastOutput());
      close();
    }
    return reply;
  }

  /** Ends the last JVM. Returns what the user must hear of the files that reruns changed, or "". */
  synchronized String finish() {
    close();
    return spoiledFiles.isEmpty()
        ? ""
        : "\nsmartfl: A rerun changed files that could not be put back. Run the tests again to renew "
            + spoiledFiles;
  }

  boolean hasRerun() {
    return hasRerun;
  }

  @Override
  public synchronized void close() {
    if (rerun != null) {
      spoiledFiles.addAll(rerun.end());
      rerun = null;
    }
  }
}
