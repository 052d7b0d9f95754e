package dev.smartfl.internal.compiler;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of javac's errors. Its message is in English. */
public final class CompileError {
  private static final Pattern NAME =
      Pattern.compile("(?:new\\s+)?(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)");

  /** The user's file. An error in the options or in a generated source has none. */
  public final @Nullable Path file;

  /** It counts from 1, in the text that was compiled. */
  public final int line;

  public final String lineText;

  /** The index in the line's text that javac points at. */
  public final int column;

  public final String message;

  CompileError(String message) {
    this(null, 0, "", 0, message);
  }

  CompileError(@Nullable Path file, int line, String lineText, int column, String message) {
    this.file = file;
    this.line = line;
    this.lineText = lineText;
    this.column = Math.min(column, lineText.length());
    this.message = message;
  }

  /** The first name at or after the place that javac points at, or "". */
  public String symbol() {
    Matcher name = NAME.matcher(lineText);
    return name.find(column) ? name.group(1) : "";
  }
}
