package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts and ends the JVMs that run tests again. One JVM takes commands at a time. While that is a
 * JVM with reverted files, the one before it stays warm for the experiments.
 */
public final class JvmPool {
  /** Whether a JVM runs in the sandbox, or outside it because the user has allowed that. */
  public enum Confinement {
    CONFINED,
    UNCONFINED
  }

  /** The files that stand in for the project's own while edits are reverted. */
  public interface RevertedFiles {
    /**
     * Points a launch at the files, and returns the settings for its agent.
     *
     * @param isInPlace whether the JVM will find a path's substitute under that very path
     */
    Properties adapt(LaunchRecord launch, Predicate<Path> isInPlace) throws IOException;

    /** Maps the user's files and folders to what stands in for them. */
    Map<Path, Path> substitutes();
  }

  private final Request request;
  private final SecrecySettings secrecy;
  private final Log log;
  private final Runnable whileWaiting;
  private final Map<Path, Sandbox> sandboxByJvm = new HashMap<>();
  private final List<Long> leftRunning = new ArrayList<>();
  private volatile @Nullable RerunJvm current;
  private @Nullable RerunJvm keptWarm;
  private boolean isReverting;
  private boolean hasStartedAny;
  private volatile boolean isCancelled;

  /** Calls {@code whileWaiting} now and then, on the thread that waits for a JVM. */
  public JvmPool(Request request, Log log, Runnable whileWaiting) {
    this.request = request;
    this.secrecy = new SecrecySettings(request);
    this.log = log;
    this.whileWaiting = whileWaiting;
  }

  /** Fails if a rerun would not have the conditions of that recorded JVM. */
  public void checkFaithful(Path jvmFolder) throws JvmException {
    Optional<String> objection;
    try {
      objection = environmentOf(jvmFolder, LaunchRecord.read(jvmFolder)).objection();
    } catch (IOException | SmartflException e) {
      throw new JvmException("how its JVM was launched cannot be read (" + e.getMessage() + ")");
    }
    if (objection.isPresent()) {
      throw new JvmException(objection.get());
    }
  }

  /** Replaces the current JVM by one like the recorded one, which records into a folder. */
  public synchronized void start(Path jvmFolder, Confinement confinement, Path folder)
      throws JvmException {
    endAll();
    launch(
        jvmFolder,
        confinement,
        (launch, sandbox) -> launch.rerunSettings(Files.createDirectories(folder)),
        Map::of);
  }

  /** Starts a JVM that sees the reverted files. The current one waits until that has ended. */
  public synchronized void startReverted(
      Path jvmFolder, Confinement confinement, RevertedFiles files) throws JvmException {
    endReverted();
    isReverting = true;
    keptWarm = current;
    current = null;
    launch(
        jvmFolder,
        confinement,
        (launch, sandbox) -> {
          if (sandbox == null) {
            // The probes stay, since outside the sandbox only they can end an endless loop.
            return files.adapt(launch, path -> false);
          }
          Properties settings = files.adapt(launch, sandbox::substitutesInPlace);
          settings.setProperty(Keys.EXCLUDES, "*");
          return settings;
        },
        files::substitutes);
  }

  private interface AgentSettings {
    Properties of(LaunchRecord launch, @Nullable Sandbox sandbox) throws IOException;
  }

  private void launch(
      Path jvmFolder,
      Confinement confinement,
      AgentSettings agent,
      Supplier<Map<Path, Path>> substitutes)
      throws JvmException {
    if (isCancelled) {
      throw JvmException.cancelled();
    }
    hasStartedAny = true;
    if (confinement == Confinement.UNCONFINED && !leftRunning.isEmpty()) {
      throw new JvmException("an earlier rerun outside the sandbox has not ended");
    }
    try {
      LaunchRecord launch = LaunchRecord.read(jvmFolder);
      Sandbox sandbox = confinement == Confinement.CONFINED ? sandboxOf(jvmFolder, launch) : null;
      Properties settings = agent.of(launch, sandbox);
      secrecy.addTo(settings, launch);
      RerunEnvironment environment = environmentOf(jvmFolder, launch);
      current = RerunJvm.start(launch, settings, environment, sandbox, substitutes.get());
    } catch (IOException | SmartflException e) {
      throw new JvmException("the JVM would not start (" + e.getMessage() + ")");
    }
  }

  private RerunEnvironment environmentOf(Path jvmFolder, LaunchRecord launch) {
    return new RerunEnvironment(launch, request.environmentOf(jvmFolder).orElse(null));
  }

  private Sandbox sandboxOf(Path jvmFolder, LaunchRecord launch) throws IOException {
    Sandbox sandbox = sandboxByJvm.get(jvmFolder);
    if (sandbox == null) {
      List<Path> own = List.of(PrivateFolder.path(), request.reportFolder(), jvmFolder);
      sandbox = new Sandbox(request.projectRoot(), launch.workingFolder().toPath(), own);
      sandboxByJvm.put(jvmFolder, sandbox);
    }
    return sandbox;
  }

  /** Returns the current JVM's answer. After an exception that JVM is gone. */
  public String send(List<String> words, long timeoutMillis) throws JvmException {
    RerunJvm jvm = current;
    if (jvm == null) {
      throw JvmException.cancelled();
    }
    try {
      return jvm.send(words, timeoutMillis, whileWaiting);
    } catch (JvmException e) {
      log.debug("The rerun ended (" + e.getMessage() + "). Its last output: " + jvm.lastOutput());
      endCurrent();
      throw e;
    }
  }

  /** Ends the JVM with reverted files, if there is one, and goes back to the one before it. */
  public synchronized void endReverted() {
    if (isReverting) {
      endCurrent();
      current = keptWarm;
      keptWarm = null;
      isReverting = false;
    }
  }

  public synchronized void endAll() {
    endReverted();
    endCurrent();
  }

  /** May be called on any thread. No JVM runs after it. */
  public synchronized void cancel() {
    isCancelled = true;
    endAll();
  }

  public boolean isCancelled() {
    return isCancelled;
  }

  public synchronized boolean hasStartedAny() {
    return hasStartedAny;
  }

  /** The ids of the processes outside the sandbox that were left to finish their tear-down. */
  public synchronized List<Long> leftRunning() {
    return List.copyOf(leftRunning);
  }

  private synchronized void endCurrent() {
    RerunJvm jvm = current;
    if (jvm != null) {
      // Only the calling thread may show progress, and a cancellation can come on any.
      jvm.end(isCancelled ? () -> {} : whileWaiting).ifPresent(leftRunning::add);
      current = null;
    }
  }
}
