package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.SourceFile;
import dev.smartfl.internal.server.project.Staleness;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** A file as it was when the report came, and as it is now. A report's lines count from 1. */
final class TrackedText {
  final Path path;

  /**
   * Is present if the text that was first read may not be the tested one, which is then unknown.
   */
  final Optional<Staleness> staleness;

  private final Charset encoding;
  private final String defaultUri;
  private final String firstRead;
  private String uri;
  private String onDisk;
  private FileTime saved;
  private String current;
  private @Nullable List<String> lines;
  private @Nullable LineMap map;

  TrackedText(Path path, Charset encoding, String defaultUri, Supplier<Optional<Staleness>> check) {
    this.path = path;
    this.encoding = encoding;
    this.defaultUri = defaultUri;
    uri = defaultUri;
    saved = SourceFile.saved(path);
    firstRead = SourceFile.read(path, encoding);
    // The check follows the reading, so that a file saved in between is not taken for the tested
    // text.
    staleness = check.get();
    onDisk = firstRead;
    current = firstRead;
  }

  /** Takes the editor's text, or else the disk's. Returns whether anything changed. */
  boolean update(Documents documents) {
    String newText = documents.text(path).orElseGet(this::readIfSaved);
    String newUri = documents.uri(path).orElse(defaultUri);
    if (newText.equals(current) && newUri.equals(uri)) {
      return false;
    }
    current = newText;
    uri = newUri;
    lines = null;
    map = null;
    return true;
  }

  private String readIfSaved() {
    FileTime now = SourceFile.saved(path);
    if (!now.equals(saved)) {
      saved = now;
      onDisk = SourceFile.read(path, encoding);
    }
    return onDisk;
  }

  String uri() {
    return uri;
  }

  List<String> firstLines() {
    return SourceFile.lines(firstRead);
  }

  List<String> lines() {
    if (lines == null) {
      lines = SourceFile.lines(current);
    }
    return lines;
  }

  String lineBreak() {
    return current.contains("\r\n") ? "\r\n" : "\n";
  }

  boolean isUnchanged(int reportLine) {
    return map().isUnchanged(reportLine - 1);
  }

  /** The code of a report's line where it is now, without its indentation. */
  Optional<Range> find(int reportLine) {
    OptionalInt found = map().find(reportLine - 1);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    int index = found.getAsInt();
    String code = lines().get(index).stripTrailing();
    int indentation = code.length() - code.stripLeading().length();
    return Optional.of(
        new Range(new Position(index, indentation), new Position(index, code.length())));
  }

  private LineMap map() {
    if (map == null) {
      map = new LineMap(firstLines(), lines());
    }
    return map;
  }
}
