package dev.smartfl.internal.driver;

import dev.smartfl.internal.compiler.CompileResult;
import dev.smartfl.internal.compiler.Compiler;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import dev.smartfl.internal.patch.Edit;
import dev.smartfl.internal.patch.Edits;
import dev.smartfl.internal.patch.Mutation;
import dev.smartfl.internal.undo.Compilation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the native library's words about patches into calls. An answer is "=" and fields that are
 * separated by NUL, or else a problem.
 */
final class Patcher {
  private static final String SEPARATOR = "\0";

  private final List<Compilation> compilations;
  private final Path projectRoot;
  private final BooleanSupplier isOver;
  private @Nullable CompilerWorkspace workspace;

  Patcher(List<Compilation> compilations, Path projectRoot, BooleanSupplier isOver) {
    this.compilations = compilations;
    this.projectRoot = projectRoot;
    this.isOver = isOver;
  }

  /**
   * Takes a file's text and the fields of a {@link Mutation}. Gives each edit's bounds and text.
   */
  String edits(String[] words) {
    return answer(
        fields -> {
          Mutation mutation =
              new Mutation(
                  Integer.parseInt(words[1]),
                  Mutation.Kind.valueOf(words[2].toUpperCase(Locale.ROOT)),
                  Mutation.Action.valueOf(words[3]),
                  words[4],
                  words[5]);
          for (Edit edit : Edits.of(words[0], mutation)) {
            fields.add(Integer.toString(edit.start)).add(Integer.toString(edit.end)).add(edit.text);
          }
        });
  }

  /**
   * Takes a JVM's folder, a class, its source's path and text. Gives each class's name and bytes.
   */
  String compile(String[] words) {
    return answer(
        fields -> {
          String path = words[2];
          Path file = projectRoot.resolve(path).toFile().getCanonicalFile().toPath();
          CompileResult result =
              workspaceOf(NativePaths.decode(words[0])).patches.compile(file, words[1], words[3]);
          if (!result.errors.isEmpty()) {
            String error = result.errors.get(0).message.lines().findFirst().orElse("");
            throw new UnsupportedFileException(
                path + " does not compile with the settings that smartfl knows (" + error + ")");
          }
          result.classes.forEach(
              (name, bytes) -> fields.add(name).add(Base64.getEncoder().encodeToString(bytes)));
        });
  }

  private interface Work {
    void fill(StringJoiner fields) throws IOException, UnsupportedFileException, SmartflException;
  }

  private synchronized String answer(Work work) {
    if (!Compiler.isInThisJvm()) {
      return "the Java that runs smartfl has no compiler";
    }
    try {
      StringJoiner fields = new StringJoiner(SEPARATOR, "=", "");
      work.fill(fields);
      return fields.toString();
    } catch (UnsupportedFileException e) {
      return String.valueOf(e.getMessage());
    } catch (IOException
        | SmartflException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      return "the compiler failed (" + e + ")";
    }
  }

  private CompilerWorkspace workspaceOf(Path jvmFolder) throws IOException, SmartflException {
    if (workspace == null || !workspace.jvmFolder.equals(jvmFolder)) {
      closeWorkspace();
      workspace = new CompilerWorkspace(jvmFolder, compilations, isOver);
    }
    return workspace;
  }

  synchronized void close(Log log) {
    try {
      closeWorkspace();
    } catch (IOException e) {
      log.debug("The compiler could not be closed: " + e);
    }
  }

  private void closeWorkspace() throws IOException {
    CompilerWorkspace last = workspace;
    workspace = null;
    if (last != null) {
      last.close();
    }
  }
}
