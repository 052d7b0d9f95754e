package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Diagnostic;

/** The folders that are open in the editor. Keeps its marks in step with them. */
final class Workspace {
  private final Editor editor;
  private final Documents documents;
  private final Optional<String> reportFolder;
  private final Map<String, WatchedFolder> folders = new LinkedHashMap<>();
  private boolean wasFolderRemoved;

  Workspace(Editor editor, Documents documents, Optional<String> reportFolder) {
    this.editor = editor;
    this.documents = documents;
    this.reportFolder = reportFolder;
  }

  void add(String uri) {
    Optional<Path> path = Documents.path(uri);
    if (path.isEmpty()) {
      editor.warn(uri + " is not a folder on this machine. Open one that is.");
      return;
    }
    try {
      folders.put(uri, new WatchedFolder(Project.at(path.get(), reportFolder), path.get()));
    } catch (SmartflException e) {
      editor.warn(e);
    }
  }

  void remove(String uri) {
    wasFolderRemoved |= folders.remove(uri) != null;
  }

  void refresh() {
    boolean hasNewReport = wasFolderRemoved;
    boolean hasNewText = false;
    wasFolderRemoved = false;
    for (WatchedFolder folder : folders.values()) {
      hasNewReport |= folder.findReport(documents, editor);
      for (MarkedFile file : folder.files()) {
        hasNewText |= file.text.update(documents);
      }
    }
    if (hasNewReport || hasNewText) {
      editor.show(diagnostics());
    }
    if (hasNewReport) {
      editor.refreshHints();
    }
  }

  Optional<MarkedFile> marked(Path path) {
    return files().stream().filter(file -> file.text.path.equals(path)).findFirst();
  }

  private Map<String, List<Diagnostic>> diagnostics() {
    Map<String, List<Diagnostic>> byUri = new HashMap<>();
    for (MarkedFile file : files()) {
      List<Diagnostic> diagnostics = Diagnostics.in(file);
      if (!diagnostics.isEmpty()) {
        // One folder may lie inside another.
        byUri.putIfAbsent(file.text.uri(), diagnostics);
      }
    }
    return byUri;
  }

  private List<MarkedFile> files() {
    List<MarkedFile> files = new ArrayList<>();
    folders.values().forEach(folder -> files.addAll(folder.files()));
    return files;
  }
}
