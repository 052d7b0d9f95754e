package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Project;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The files that are open in the editor, by their real paths. */
final class Documents {
  private final Map<Path, String> uris = new HashMap<>();
  private final Map<Path, String> texts = new HashMap<>();

  void put(String uri, String text) {
    realPath(uri)
        .ifPresent(
            file -> {
              uris.put(file, uri);
              texts.put(file, text);
            });
  }

  /** The server asks for whole texts, so it ignores a change to a range. */
  void change(String uri, TextDocumentContentChangeEvent change) {
    if (change.getRange() == null) {
      put(uri, change.getText());
    }
  }

  /** Finds the file by its URI, since a deleted file has no real path. */
  void close(String uri) {
    uris.values().removeIf(uri::equals);
    texts.keySet().retainAll(uris.keySet());
  }

  Set<Path> files() {
    return uris.keySet();
  }

  Optional<String> uri(Path file) {
    return Optional.ofNullable(uris.get(file));
  }

  Optional<String> text(Path file) {
    return Optional.ofNullable(texts.get(file));
  }

  static Optional<Path> realPath(String uri) {
    return path(uri).flatMap(Project::realPath);
  }

  static Optional<Path> path(String uri) {
    try {
      URI parsed = new URI(uri);
      return "file".equalsIgnoreCase(parsed.getScheme())
          ? Optional.of(Path.of(parsed))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
