package dev.smartfl.internal.server.lsp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.smartfl.internal.driver.Smartfl;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;

/** The methods that an editor calls. Its lock guards everything in this package. */
public final class LspServer {
  /** Polling, unlike a watch, survives a clean that deletes the report folder. */
  private static final int POLL_MILLIS = 300;

  private final Optional<String> reportFolder;
  private final Documents documents = new Documents();
  private LanguageClient client;
  private Editor editor;
  private Workspace workspace;
  private boolean watching;
  private boolean shutDown;
  private boolean exited;

  LspServer(Optional<String> reportFolder) {
    this.reportFolder = reportFolder;
  }

  synchronized void connect(LanguageClient client) {
    this.client = client;
  }

  @JsonRequest
  public synchronized CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    editor = new Editor(client, params.getCapabilities());
    workspace = new Workspace(editor, documents, reportFolder);
    if (params.getWorkspaceFolders() == null || params.getWorkspaceFolders().isEmpty()) {
      workspace.add(onlyFolder(params));
    } else {
      params.getWorkspaceFolders().forEach(folder -> workspace.add(folder.getUri()));
    }
    return completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("smartfl", Smartfl.version())));
  }

  @SuppressWarnings("deprecation") // Some editors send nothing newer.
  private static String onlyFolder(InitializeParams params) {
    return params.getRootUri() != null ? params.getRootUri() : Path.of("").toUri().toString();
  }

  private static ServerCapabilities capabilities() {
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
    capabilities.setTextDocumentSync(TextDocumentSyncKind.Full);
    capabilities.setHoverProvider(true);
    capabilities.setInlayHintProvider(true);
    capabilities.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    return capabilities;
  }

  @JsonNotification
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the JVM ends.
  public synchronized void initialized(InitializedParams params) {
    if (!watching) {
      watching = true;
      Executors.newSingleThreadScheduledExecutor()
          .scheduleWithFixedDelay(this::refresh, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
      refresh();
    }
  }

  private synchronized void refresh() {
    try {
      if (watching && !shutDown) {
        workspace.refresh();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      // Thrown further, it would end the polling without a word.
      editor.warn("An internal error occurred (" + e + "). Report this with report.json.");
    }
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  public synchronized void didChangeFolders(DidChangeWorkspaceFoldersParams params) {
    params.getEvent().getRemoved().forEach(folder -> workspace.remove(folder.getUri()));
    params.getEvent().getAdded().forEach(folder -> workspace.add(folder.getUri()));
    refresh();
  }

  @JsonNotification("textDocument/didOpen")
  public synchronized void didOpen(DidOpenTextDocumentParams params) {
    documents.put(params.getTextDocument().getUri(), params.getTextDocument().getText());
    refresh();
  }

  @JsonNotification("textDocument/didChange")
  public synchronized void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    params.getContentChanges().forEach(change -> documents.change(uri, change));
    refresh();
  }

  @JsonNotification("textDocument/didClose")
  public synchronized void didClose(DidCloseTextDocumentParams params) {
    documents.close(params.getTextDocument().getUri());
    refresh();
  }

  @JsonRequest("textDocument/hover")
  public synchronized CompletableFuture<Hover> hover(HoverParams params) {
    int line = params.getPosition().getLine();
    return completedFuture(
        marked(params.getTextDocument())
            .flatMap(file -> Hovers.at(file, line, editor.takesMarkdown()))
            .orElse(null));
  }

  @JsonRequest("textDocument/inlayHint")
  public synchronized CompletableFuture<List<InlayHint>> inlayHints(InlayHintParams params) {
    return completedFuture(
        marked(params.getTextDocument())
            .map(file -> ValueHints.in(file, params.getRange()))
            .orElse(List.of()));
  }

  @JsonRequest("textDocument/codeAction")
  public synchronized CompletableFuture<List<CodeAction>> codeActions(CodeActionParams params) {
    List<String> wanted = params.getContext().getOnly();
    return completedFuture(
        marked(params.getTextDocument())
            .filter(file -> wanted == null || wanted.contains(CodeActionKind.QuickFix))
            .map(file -> QuickFixes.in(file, params.getRange()))
            .orElse(List.of()));
  }

  private Optional<MarkedFile> marked(TextDocumentIdentifier document) {
    return Documents.realPath(document.getUri()).flatMap(workspace::marked);
  }

  @JsonRequest
  public synchronized CompletableFuture<Object> shutdown() {
    shutDown = true;
    return completedFuture(null);
  }

  @JsonNotification
  public synchronized void exit() {
    exited = true;
  }

  synchronized boolean isInitialized() {
    return workspace != null;
  }

  synchronized boolean isShutDown() {
    return shutDown;
  }

  synchronized boolean hasExited() {
    return exited;
  }
}
