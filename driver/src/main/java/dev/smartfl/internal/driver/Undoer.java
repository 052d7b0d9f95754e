package dev.smartfl.internal.driver;

import dev.smartfl.internal.compiler.CompileError;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import dev.smartfl.internal.overlay.Overlay;
import dev.smartfl.internal.overlay.OverlayFile;
import dev.smartfl.internal.undo.Compilation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns the native library's words about reverted files into calls of an {@link Overlay}.
 *
 * <p>A request is a JVM's folder, and then one word for each field of each {@link OverlayFile}. The
 * content's word is "=" and one character for each byte, or is empty if there is no content.
 */
final class Undoer {
  private static final int WORDS_OF_A_FILE = 5;

  private final List<Compilation> compilations;
  private final BooleanSupplier isOver;
  private @Nullable CompilerWorkspace workspace;

  Undoer(List<Compilation> compilations, BooleanSupplier isOver) {
    this.compilations = compilations;
    this.isOver = isOver;
  }

  /** Answers whether the tests can see one file. */
  String standing(String[] words) {
    return answer(words, (overlay, files) -> Boolean.toString(overlay.check(files.get(0))));
  }

  /** Overlays the files, and answers with the compiler's errors, if there are any. */
  String lay(String[] words) {
    return answer(words, (overlay, files) -> describe(overlay.set(files), files));
  }

  /** Writes errors as javac does, but with each file in a folder that is named for its index. */
  static String describe(List<CompileError> errors, List<OverlayFile> files) {
    List<Path> locations = files.stream().map(it -> it.location).collect(Collectors.toList());
    StringBuilder text = new StringBuilder();
    for (CompileError error : errors) {
      if (error.file == null) {
        // After another error, it would be read as a part of that one.
        text.insert(0, "error: " + error.message + "\n");
        continue;
      }
      List<String> lines = error.message.lines().collect(Collectors.toList());
      lines.addAll(
          Math.min(1, lines.size()), List.of(error.lineText, " ".repeat(error.column) + "^"));
      text.append(locations.indexOf(error.file) + "/" + error.file.getFileName());
      text.append(":" + error.line + ": error: " + String.join("\n", lines) + "\n");
    }
    return text.toString();
  }

  private interface Work {
    String on(Overlay overlay, List<OverlayFile> files)
        throws IOException, UnsupportedFileException;
  }

  private synchronized String answer(String[] words, Work work) {
    try {
      Overlay overlay = workspaceOf(NativePaths.decode(words[0])).overlay;
      List<OverlayFile> files = new ArrayList<>();
      for (int i = 1; i < words.length; i += WORDS_OF_A_FILE) {
        String content = words[i + 4];
        files.add(
            new OverlayFile(
                OverlayFile.Kind.valueOf(words[i]),
                NativePaths.decode(words[i + 1]),
                names(words[i + 2]),
                names(words[i + 3]),
                content.isEmpty()
                    ? null
                    : content.substring(1).getBytes(StandardCharsets.ISO_8859_1)));
      }
      return "=" + work.on(overlay, files);
    } catch (UnsupportedFileException e) {
      return String.valueOf(e.getMessage());
    } catch (IOException
        | SmartflException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      return "the private copy could not be made (" + e + ")";
    }
  }

  private static List<String> names(String joined) {
    return joined.isEmpty() ? List.of() : List.of(joined.split(",", -1));
  }

  private CompilerWorkspace workspaceOf(Path jvmFolder) throws IOException, SmartflException {
    if (isOver.getAsBoolean()) {
      throw new IOException("it was cancelled or ran out of time");
    }
    if (workspace == null || !workspace.jvmFolder.equals(jvmFolder)) {
      close();
      workspace = new CompilerWorkspace(jvmFolder, compilations, isOver);
    }
    return workspace;
  }

  /**
   * Points a launch at the overlay. Returns the settings for its agent.
   *
   * @param isInPlace whether the JVM will find a file's or folder's substitute under its own path
   */
  synchronized Properties adapt(LaunchRecord launch, Predicate<Path> isInPlace) throws IOException {
    if (workspace == null) {
      throw new IOException("no files have been laid");
    }
    Overlay overlay = workspace.overlay;
    launch.replaceLibraries(
        entry -> isInPlace.test(entry.normalize()) ? entry.normalize() : overlay.inCopy(entry));
    Properties settings =
        launch.rerunSettings(Files.createTempDirectory(workspace.scratch, "rerun"));
    int index = 0;
    for (Map.Entry<Path, Path> standIn : overlay.standIns().entrySet()) {
      if (!isInPlace.test(standIn.getKey())) {
        settings.setProperty("standIn." + index++, standIn.getKey().toString());
        settings.setProperty("standIn." + index++, standIn.getValue().toString());
      }
    }
    return settings;
  }

  /** Maps the user's own files and folders to what the overlay has in their place. */
  synchronized Map<Path, Path> substitutes() {
    return workspace == null ? Map.of() : workspace.overlay.substitutes();
  }

  synchronized void close() throws IOException {
    CompilerWorkspace last = workspace;
    workspace = null;
    if (last != null) {
      last.close();
    }
  }
}
