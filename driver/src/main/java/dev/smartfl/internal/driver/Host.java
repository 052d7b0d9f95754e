package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * What the native library asks of the JVM that it runs in. It calls these methods by name, on the
 * thread that called it. Each that returns text returns "=" and an answer, or a problem.
 */
final class Host implements AutoCloseable {
  private static final String CANCELLED = "it was cancelled";

  private final Request request;
  private final SecrecySettings secrecy;
  private final Log log;
  private final Progress progress;
  private final Path projectRoot;
  private final Path reportFolder;
  private final Map<Path, Sandbox> sandboxByJvm = new HashMap<>();

  /** The processes of allowed reruns that were left to finish their tear-down. */
  private final List<Long> leftRunning = new ArrayList<>();

  private final Patcher patcher = new Patcher();
  private final Undoer undoer;
  private volatile RerunJvm rerun;

  /** While a JVM is for undoing, the one that was there before it. */
  private RerunJvm waiting;

  private boolean isUndoing;
  private volatile boolean isCancelled;
  private boolean hasRerun;

  Host(Request request, Log log) {
    this.request = request;
    this.secrecy = new SecrecySettings(request);
    Options options = request.options();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(options.number(Option.TIME_LIMIT));
    this.undoer =
        new Undoer(request.compilations(), () -> isCancelled() || System.nanoTime() - deadline > 0);
    this.projectRoot = request.projectRoot();
    this.reportFolder = request.reportFolder();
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
    return new RerunEnvironment(launch, request.environmentOf(jvm).orElse(null));
  }

  /**
   * Starts a JVM like the recorded one, ending any other. The words are that one's folder, the new
   * one's, its purpose and its confinement.
   */
  synchronized String start(String[] words) {
    isUndoing = words[2].equals("undoing");
    if (isUndoing) {
      waiting = rerun;
      rerun = null;
    }
    endRerun();
    if (isCancelled) {
      return CANCELLED;
    }
    hasRerun = true;
    Path jvm = NativePaths.decode(words[0]);
    Path folder = NativePaths.decode(words[1]);
    try {
      LaunchRecord launch = LaunchRecord.read(jvm);
      Sandbox sandbox = words[3].equals("unconfined") ? null : sandboxOf(jvm, launch);
      if (sandbox == null && !leftRunning.isEmpty()) {
        return "an earlier rerun outside the sandbox has not ended";
      }
      Properties settings =
          isUndoing
              ? undoer.adapt(launch, path -> sandbox != null && sandbox.substitutesInPlace(path))
              : launch.rerunSettings(Files.createDirectories(folder));
      if (isUndoing && sandbox != null) {
        // Nothing is traced there. Outside the sandbox, probes are what can end an endless loop.
        settings.setProperty(Option.EXCLUDES.key(), "*");
      }
      secrecy.addTo(settings, launch);
      Map<Path, Path> substitutes = isUndoing ? undoer.substitutes() : Map.of();
      rerun = RerunJvm.start(launch, settings, environmentOf(jvm, launch), sandbox, substitutes);
      return "=";
    } catch (IOException | SmartflException e) {
      return "the JVM would not start (" + e.getMessage() + ")";
    }
  }

  private Sandbox sandboxOf(Path jvm, LaunchRecord launch) throws IOException {
    if (!sandboxByJvm.containsKey(jvm)) {
      List<Path> own = List.of(PrivateFolder.path(), reportFolder, jvm);
      sandboxByJvm.put(jvm, new Sandbox(projectRoot, launch.workingFolder().toPath(), own));
    }
    return sandboxByJvm.get(jvm);
  }

  /** After any problem the JVM is gone. */
  String send(String[] words, long timeoutMillis) {
    RerunJvm jvm = rerun;
    if (jvm == null) {
      return CANCELLED;
    }
    String reply = jvm.send(List.of(words), timeoutMillis, progress::showIfDue);
    if (!reply.startsWith("=")) {
      log.debug("The rerun ended (" + reply + "). Its last output: " + jvm.lastOutput());
      endRerun();
      return jvm.explain(reply);
    }
    return reply;
  }

  String edits(String[] words) {
    return patcher.edits(words);
  }

  String compile(String[] words) {
    return patcher.compile(words);
  }

  String standing(String[] words) {
    return undoer.standing(words);
  }

  String lay(String[] words) {
    return undoer.lay(words);
  }

  /** Ends the JVM that is for undoing, and if asked the one that waits too. */
  synchronized void endUndoing(boolean endsAll) {
    if (isUndoing) {
      endRerun();
      rerun = waiting;
      waiting = null;
      isUndoing = false;
    }
    if (endsAll) {
      endRerun();
    }
  }

  /** Ends the last JVM. Returns what the user must hear of reruns that are still at work, or "". */
  synchronized String finish() {
    close();
    return leftRunning.stream()
        .map(
            process ->
                "\nsmartfl: A test that you allowed to run outside the sandbox has not finished its"
                    + " tear-down. Its JVM, process "
                    + process
                    + ", was left running, and exits when it has. End it yourself if it is stuck.")
        .collect(Collectors.joining());
  }

  boolean hasRerun() {
    return hasRerun;
  }

  @Override
  public synchronized void close() {
    endUndoing(true);
    patcher.close(log);
    try {
      undoer.close();
    } catch (IOException e) {
      log.debug("The private copy could not be closed: " + e);
    }
  }

  private synchronized void endRerun() {
    if (rerun != null) {
      // Only the calling thread may show progress, and a cancellation can come on any.
      rerun.end(isCancelled ? () -> {} : progress::showIfDue).ifPresent(leftRunning::add);
      rerun = null;
    }
  }
}
