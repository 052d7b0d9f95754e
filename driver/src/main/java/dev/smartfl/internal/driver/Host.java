package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What the native library asks of the JVM that it runs in. It calls these methods by name, on the
 * thread that called it. Each that returns text returns a problem, or "" for success.
 */
final class Host implements AutoCloseable {
  private final Map<Path, Map<String, String>> environmentByJvm;
  private final Log log;
  private RerunJvm rerun;
  private boolean hasRerun;

  Host(Map<Path, Map<String, String>> environmentByJvm, Log log) {
    this.environmentByJvm = environmentByJvm;
    this.log = log;
  }

  void debug(String message) {
    log.debug(message);
  }

  boolean isCancelled() {
    return Thread.currentThread().isInterrupted();
  }

  boolean canRerun(String jvmFolder) {
    return LaunchRecord.exists(Path.of(jvmFolder));
  }

  /** Starts a JVM like the recorded one, ending any other. */
  String start(String jvmFolder, String rerunFolder) {
    close();
    hasRerun = true;
    Path jvm = Path.of(jvmFolder);
    try {
      Map<String, String> environment = environmentByJvm.getOrDefault(jvm, Map.of());
      rerun = RerunJvm.start(LaunchRecord.read(jvm), Path.of(rerunFolder), environment);
      return "";
    } catch (IOException | SmartflException e) {
      return "the JVM would not start (" + e.getMessage() + ")";
    }
  }

  /** After any problem the JVM is gone. */
  String send(String[] words, long timeoutMillis) {
    String problem = rerun.send(List.of(words), timeoutMillis);
    if (!problem.isEmpty()) {
      log.debug("The rerun's last output: " + rerun.lastOutput());
      close();
    }
    return problem;
  }

  boolean hasRerun() {
    return hasRerun;
  }

  @Override
  public void close() {
    if (rerun != null) {
      rerun.close();
      rerun = null;
    }
  }
}
