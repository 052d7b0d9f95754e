package dev.smartfl.internal.driver;

import dev.smartfl.internal.driver.core.Progress;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.rerun.JvmPool;
import dev.smartfl.internal.driver.rerun.JvmPool.Confinement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The bridge over which the native library calls Java. It calls these methods by name, on the
 * thread that called it. Each that returns text returns "=" and an answer, or a problem.
 */
public final class Host implements AutoCloseable {
  private final Log log;
  private final Progress progress;
  private final JvmPool jvms;
  private final Patcher patcher;
  private final Undoer undoer;

  public Host(Request request, JvmPool jvms, Progress progress, Log log) {
    this.jvms = jvms;
    this.progress = progress;
    this.log = log;
    long limit = TimeUnit.SECONDS.toNanos(request.options().number(Option.TIME_LIMIT));
    long deadline = System.nanoTime() + limit;
    BooleanSupplier isOver = () -> isCancelled() || System.nanoTime() - deadline > 0;
    patcher = new Patcher(request.compilations(), request.projectRoot(), isOver);
    undoer = new Undoer(request.compilations(), isOver);
  }

  void debug(String message) {
    log.debug(message);
  }

  /** Names the step that is starting, such as "tracing 51 tests". */
  void step(String name) {
    log.debug("Now " + name + ".");
    progress.begin(name);
  }

  /** The library asks this many times a second while it works. */
  boolean isCancelled() {
    progress.showIfDue();
    return jvms.isCancelled() || Thread.currentThread().isInterrupted();
  }

  boolean canRerun(String jvmFolder) {
    return LaunchRecord.exists(NativePaths.decode(jvmFolder));
  }

  String checkFaithful(String jvmFolder) {
    return jvms.objectionTo(NativePaths.decode(jvmFolder)).orElse("=");
  }

  /** Takes the recorded JVM's folder, the new one's, its purpose and its confinement. */
  String start(String[] words) {
    Path recorded = NativePaths.decode(words[0]);
    Confinement confinement =
        words[3].equals("unconfined") ? Confinement.NONE : Confinement.SANDBOX;
    if (words[2].equals("undoing")) {
      return jvms.startReverted(recorded, confinement, new UndoersFiles()).orElse("=");
    }
    return jvms.start(recorded, confinement, NativePaths.decode(words[1])).orElse("=");
  }

  private final class UndoersFiles implements JvmPool.RevertedFiles {
    @Override
    public Properties adapt(LaunchRecord launch, Predicate<Path> isInPlace) throws IOException {
      return undoer.adapt(launch, isInPlace);
    }

    @Override
    public Map<Path, Path> substitutes() {
      return undoer.substitutes();
    }
  }

  String send(String[] words, long timeoutMillis) {
    return jvms.send(List.of(words), timeoutMillis);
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

  void endUndoing(boolean endsAll) {
    if (endsAll) {
      jvms.endAll();
    } else {
      jvms.endReverted();
    }
  }

  /** Ends the JVMs and deletes the compilers' files. May be called again, and on any thread. */
  @Override
  public void close() {
    jvms.endAll();
    patcher.close(log);
    try {
      undoer.close();
    } catch (IOException e) {
      log.debug("The private copy could not be closed: " + e);
    }
  }
}
