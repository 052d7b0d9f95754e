package dev.smartfl.internal.undo;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** One of the user's files, as it is to be in the copy. */
public final class LaidFile {
  /** What it is to the tests. */
  public enum Kind {
    MAIN,
    TEST,
    RESOURCE
  }

  /** Outside a line that is all comment, an annotation that is not the compiler's own. */
  private static final Pattern FOR_PROCESSORS =
      Pattern.compile(
          "(?m)^(?!\\s*+(\\*(?!/)|//)).*(lombok|@(?!(Override|Deprecated|SuppressWarnings|SafeVarargs"
              + "|FunctionalInterface|code|link|inheritDoc)\\b))");

  final Kind kind;
  final Path location;

  /** The top-level classes that the user's file declares, with slashes. */
  final List<String> classesNow;

  /** Those of this content, the public one first. */
  final List<String> classesThen;

  /** Code is in UTF-8. Null for no file. */
  final byte[] content;

  public LaidFile(
      Kind kind, Path location, List<String> classesNow, List<String> classesThen, byte[] content) {
    this.kind = kind;
    this.location = location;
    this.classesNow = classesNow;
    this.classesThen = classesThen;
    this.content = content;
  }

  /** Processors cost a JVM for each compilation, and many libraries bring one along. */
  boolean mayNeedProcessors() {
    return content != null
        && FOR_PROCESSORS.matcher(new String(content, StandardCharsets.UTF_8)).find();
  }
}
