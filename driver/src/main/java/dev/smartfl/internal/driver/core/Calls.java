package dev.smartfl.internal.driver.core;

import dev.smartfl.internal.compiler.CompileError;
import dev.smartfl.internal.driver.rerun.JvmPool.Confinement;
import dev.smartfl.internal.overlay.OverlayFile;
import dev.smartfl.internal.patch.Mutation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The arguments and results of the native library's calls to its {@link Host}. Gson fills the
 * fields, which it could not do for final ones on every JDK. A {@code jvm} is the folder of a
 * recorded JVM.
 */
@SuppressWarnings("NullAway.Init")
final class Calls {
  private Calls() {}

  enum Name {
    DEBUG,
    STEP,
    IS_CANCELLED,
    CAN_RERUN,
    CHECK_FAITHFUL,
    START_TRACING,
    START_REVERTED,
    SEND,
    STOP_REVERTED,
    STOP_ALL,
    EDITS,
    COMPILE,
    FIT,
    OVERLAY
  }

  static final class Start {
    Path jvm;
    Path rerunFolder;
    Confinement confinement;
  }

  static final class Send {
    List<String> words;
    long timeoutMillis;
  }

  static final class Edits {
    String text;
    MutationAtLine mutation;
  }

  static final class MutationAtLine {
    int line;
    Mutation.Kind kind;
    Mutation.Action action;
    String detail;
    String condition;

    Mutation get() {
      return new Mutation(line, kind, action, detail, condition);
    }
  }

  static final class Compile {
    Path jvm;
    String className;
    String path;
    String text;
  }

  static final class Overlay {
    Path jvm;
    List<RevertedFile> files;

    List<OverlayFile> files() {
      return files.stream().map(RevertedFile::get).collect(Collectors.toList());
    }
  }

  static final class RevertedFile {
    OverlayFile.Kind kind;
    Path location;
    List<String> builtClasses;
    List<String> declaredClasses;
    byte @Nullable [] content;

    OverlayFile get() {
      return new OverlayFile(kind, location, builtClasses, declaredClasses, content);
    }
  }

  /** A compiler's error in one of the overlaid files. */
  static final class OverlayError {
    /** The file's index, unless the error is in none of them. */
    final @Nullable Integer file;

    final int line;
    final String symbol;
    final String text;

    OverlayError(CompileError error, List<OverlayFile> files) {
      int index =
          files.stream().map(it -> it.location).collect(Collectors.toList()).indexOf(error.file);
      file = index < 0 ? null : index;
      line = error.line;
      symbol = error.symbol();
      text = error.message + "\n" + error.lineText;
    }
  }
}
