package dev.smartfl.internal.compiler;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The file that {@code java} and {@code javac} read their arguments from, after an {@code @}. */
public final class ArgumentFile {
  private ArgumentFile() {}

  /** The encoding must be the one in which the program reads the file. */
  public static Path write(Path file, List<String> arguments, Charset encoding) throws IOException {
    String text = arguments.stream().map(ArgumentFile::quoted).collect(Collectors.joining("\n"));
    return Files.write(file, text.getBytes(encoding));
  }

  private static String quoted(String argument) {
    String escaped = argument.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }
}
