package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What the native library asks of the JVM that it runs in. It calls these methods by name, on the
 * thread that called it. Each that returns text returns "=" and an answer, or a problem.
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
  String start(String jvmFolder, String rerunFolder, boolean forExperiments) {
    close();
    hasRerun = true;
    Path jvm = Path.of(jvmFolder);
    try {
      LaunchRecord launch = LaunchRecord.read(jvm);
      Files.createDirectories(Path.of(rerunFolder));
      Map<String, String> environment = environmentByJvm.getOrDefault(jvm, Map.of());
      rerun =
          RerunJvm.start(
              launch, launch.rerunSettings(Path.of(rerunFolder), forExperiments), environment);
      return "=";
    } catch (IOException | SmartflException e) {
      return "the JVM would not start (" + e.getMessage() + ")";
    }
  }

  /** After any problem the JVM is gone. */
  String send(String[] words, long timeoutMillis) {
    String reply = rerun.send(List.of(words), timeoutMillis);
    if (!reply.startsWith("=")) {
      log.debug("The rerun's last output: " + rerun.lastOutput());
      close();
    }
    return reply;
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
