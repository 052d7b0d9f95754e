package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Sends diagnostics and warnings to the editor, leaving out those that it already has. */
final class Editor {
  private static final int WARNING_WIDTH = 500;

  private final LanguageClient client;
  private Optional<ClientCapabilities> capabilities = Optional.empty();
  private Map<String, List<Diagnostic>> shown = Map.of();
  private String lastWarning = "";

  Editor(LanguageClient client) {
    this.client = client;
  }

  void setCapabilities(@Nullable ClientCapabilities capabilities) {
    this.capabilities = Optional.ofNullable(capabilities);
  }

  boolean takesMarkdown() {
    return capabilities
        .map(ClientCapabilities::getTextDocument)
        .map(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .contains(MarkupKind.MARKDOWN);
  }

  /** An editor without this support takes only commands, which the server does not offer. */
  boolean takesCodeActions() {
    return capabilities
        .map(ClientCapabilities::getTextDocument)
        .map(TextDocumentClientCapabilities::getCodeAction)
        .map(CodeActionCapabilities::getCodeActionLiteralSupport)
        .isPresent();
  }

  /** Replaces all diagnostics by these, whose keys are URIs. */
  void show(Map<String, List<Diagnostic>> diagnostics) {
    // The old ones are cleared first, since an old and a new URI may spell the same file.
    shown.keySet().stream()
        .filter(uri -> !diagnostics.containsKey(uri))
        .forEach(uri -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
    diagnostics.forEach(
        (uri, list) -> {
          if (!list.equals(shown.get(uri))) {
            client.publishDiagnostics(new PublishDiagnosticsParams(uri, list));
          }
        });
    shown = diagnostics;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The answer holds nothing.
  void refreshHints() {
    if (capabilities
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getInlayHint)
        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      client.refreshInlayHints();
    }
  }

  void warn(SmartflException problem) {
    warn(String.valueOf(problem.getMessage()));
  }

  void warn(String message) {
    if (!message.equals(lastWarning)) {
      lastWarning = message;
      client.showMessage(
          new MessageParams(
              MessageType.Warning, "smartfl: " + Wording.oneLine(message, WARNING_WIDTH)));
    }
  }
}
