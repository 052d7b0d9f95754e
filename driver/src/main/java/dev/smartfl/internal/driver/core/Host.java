package dev.smartfl.internal.driver.core;

import static dev.smartfl.internal.driver.core.Json.GSON;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.rerun.JvmException;
import dev.smartfl.internal.driver.rerun.JvmPool;
import dev.smartfl.internal.overlay.OverlayFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out the native library's {@link Calls}, on the thread that called the library. */
final class Host implements AutoCloseable {
  private final Request request;
  private final Log log;
  private final Progress progress;
  private final JvmPool jvms;
  private final long deadline;
  private @Nullable CompilerWorkspace workspace;

  Host(Request request, JvmPool jvms, Progress progress, Log log) {
    this.request = request;
    this.jvms = jvms;
    this.progress = progress;
    this.log = log;
    deadline =
        System.nanoTime() + TimeUnit.SECONDS.toNanos(request.options().number(Option.TIME_LIMIT));
  }

  /** The library finds this method by its name. The reply is a {@code Result} as Rust has it. */
  String call(String message) {
    JsonObject call = GSON.fromJson(message, JsonObject.class);
    Calls.Name name = Calls.Name.valueOf(call.get("name").getAsString());
    try {
      return GSON.toJson(Collections.singletonMap("Ok", answer(name, call.get("arguments"))));
    } catch (JvmException e) {
      return GSON.toJson(Map.of("Err", Map.of("kind", e.kind, "text", e.getMessage())));
    }
  }

  private @Nullable Object answer(Calls.Name name, JsonElement arguments) throws JvmException {
    switch (name) {
      case DEBUG:
        log.debug(arguments.getAsString());
        return null;
      case STEP:
        log.debug("Now " + arguments.getAsString() + ".");
        progress.begin(arguments.getAsString());
        return null;
      case IS_CANCELLED:
        return isCancelled();
      case CAN_RERUN:
        return LaunchRecord.exists(GSON.fromJson(arguments, Path.class));
      case CHECK_FAITHFUL:
        jvms.checkFaithful(GSON.fromJson(arguments, Path.class));
        return null;
      case START_TRACING:
        Calls.Start tracing = GSON.fromJson(arguments, Calls.Start.class);
        jvms.start(tracing.jvm, tracing.confinement, tracing.rerunFolder);
        return null;
      case START_REVERTED:
        Calls.Start reverted = GSON.fromJson(arguments, Calls.Start.class);
        jvms.startReverted(reverted.jvm, reverted.confinement, compiling(reverted.jvm, it -> it));
        return null;
      case SEND:
        Calls.Send send = GSON.fromJson(arguments, Calls.Send.class);
        return jvms.send(send.words, send.timeoutMillis);
      case STOP_REVERTED:
        jvms.endReverted();
        return null;
      case STOP_ALL:
        jvms.endAll();
        return null;
      case EDITS:
        Calls.Edits edits = GSON.fromJson(arguments, Calls.Edits.class);
        return guarded(() -> CompilerWorkspace.editedTexts(edits.text, edits.mutation.get()));
      case COMPILE:
        Calls.Compile patch = GSON.fromJson(arguments, Calls.Compile.class);
        return compiling(patch.jvm, it -> it.compile(patch, request.projectRoot()));
      case FIT:
        Calls.Overlay one = GSON.fromJson(arguments, Calls.Overlay.class);
        return compiling(one.jvm, it -> it.overlay.check(one.files().get(0)));
      case OVERLAY:
        Calls.Overlay all = GSON.fromJson(arguments, Calls.Overlay.class);
        return compiling(all.jvm, it -> errorsOf(it, all.files()));
    }
    throw new AssertionError(name);
  }

  private static List<Calls.OverlayError> errorsOf(
      CompilerWorkspace workspace, List<OverlayFile> files)
      throws IOException, UnsupportedFileException {
    return workspace.overlay.set(files).stream()
        .map(error -> new Calls.OverlayError(error, files))
        .collect(Collectors.toList());
  }

  /** The library asks this many times a second while it works. */
  private boolean isCancelled() {
    progress.showIfDue();
    return jvms.isCancelled() || Thread.currentThread().isInterrupted();
  }

  private boolean isOver() {
    return isCancelled() || System.nanoTime() - deadline > 0;
  }

  private interface Work<T> {
    T run() throws IOException, UnsupportedFileException, SmartflException;
  }

  private interface WorkspaceWork<T> {
    T in(CompilerWorkspace workspace) throws IOException, UnsupportedFileException;
  }

  private synchronized <T> T compiling(Path jvm, WorkspaceWork<T> work) throws JvmException {
    if (isOver()) {
      throw new JvmException("it was cancelled or ran out of time");
    }
    return guarded(
        () -> {
          if (workspace == null || !workspace.jvmFolder.equals(jvm)) {
            closeWorkspace();
            workspace = new CompilerWorkspace(jvm, request.compilations(), this::isOver);
          }
          return work.in(workspace);
        });
  }

  /** A crash of the compiler costs a patch or an edit's verdict, and not the report. */
  private static <T> T guarded(Work<T> work) throws JvmException {
    try {
      return work.run();
    } catch (UnsupportedFileException e) {
      throw new JvmException(String.valueOf(e.getMessage()));
    } catch (IOException
        | SmartflException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      throw new JvmException("compiling in a private folder failed (" + e + ")");
    }
  }

  private synchronized void closeWorkspace() {
    try {
      if (workspace != null) {
        workspace.close();
      }
    } catch (IOException e) {
      log.debug("The compiler could not be closed: " + e);
    }
    workspace = null;
  }

  /** Ends the JVMs and deletes the compiler's files. May be called again, and on any thread. */
  @Override
  public void close() {
    jvms.endAll();
    closeWorkspace();
  }
}
