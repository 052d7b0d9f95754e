package dev.smartfl.internal.server.lsp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.smartfl.internal.driver.Smartfl;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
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
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The methods that an editor calls. Its lock guards everything in this package. */
public final class LspServer {
  /** The server polls, since a file watch would not survive a clean that deletes the folder. */
  private static final int POLL_MILLIS = 300;

  private final Editor editor;
  private final Documents documents = new Documents();
  private final Workspace workspace;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private final Launcher<LanguageClient> launcher;
  private final ExecutorService listener = Executors.newSingleThreadExecutor();
  private State state = State.NEW;

  /** The protocol's lifecycle. Each state is named after the message that leads to it. */
  private enum State {
    NEW,
    INITIALIZE,
    INITIALIZED,
    SHUTDOWN
  }

  public LspServer(Optional<String> reportFolder, InputStream in, OutputStream out) {
    launcher =
        new LSPLauncher.Builder<LanguageClient>()
            .setLocalService(this)
            .setRemoteInterface(LanguageClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(listener)
            .validateMessages(true)
            .create();
    editor = new Editor(launcher.getRemoteProxy());
    workspace = new Workspace(editor, documents, reportFolder);
  }

  /** Serves until the editor says to exit or goes away, and returns the exit status. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public int serve() {
    launcher.startListening();
    // The listener has one thread, so this runs once the input has ended.
    listener.execute(() -> exitStatus.complete(0));
    int status = exitStatus.join();
    listener.shutdown();
    poller.shutdown();
    return status;
  }

  @JsonRequest
  public synchronized CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    if (state != State.NEW) {
      return tooLate();
    }
    editor.setCapabilities(params.getCapabilities());
    if (params.getWorkspaceFolders() == null || params.getWorkspaceFolders().isEmpty()) {
      workspace.add(Path.of("").toUri().toString());
    } else {
      params.getWorkspaceFolders().forEach(folder -> workspace.add(folder.getUri()));
    }
    state = State.INITIALIZE;
    return completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("smartfl", Smartfl.version())));
  }

  private ServerCapabilities capabilities() {
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
    capabilities.setTextDocumentSync(sync);
    capabilities.setHoverProvider(true);
    capabilities.setInlayHintProvider(true);
    if (editor.takesCodeActions()) {
      capabilities.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    }
    return capabilities;
  }

  @JsonNotification
  @SuppressWarnings("FutureReturnValueIgnored") // The polling goes on until serve returns.
  public synchronized void initialized(InitializedParams params) {
    if (state == State.INITIALIZE) {
      state = State.INITIALIZED;
      poller.scheduleWithFixedDelay(this::refresh, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
      refresh();
    }
  }

  private synchronized void refresh() {
    try {
      if (state == State.INITIALIZED) {
        workspace.refresh();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      // An exception that reached the executor would end the polling silently.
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
  public synchronized CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    int line = params.getPosition().getLine();
    return answer(
        marked(params.getTextDocument())
            .flatMap(file -> Hovers.at(file, line, editor.takesMarkdown()))
            .orElse(null));
  }

  @JsonRequest("textDocument/inlayHint")
  public synchronized CompletableFuture<List<InlayHint>> inlayHints(InlayHintParams params) {
    return answer(
        marked(params.getTextDocument())
            .map(file -> ValueHints.in(file, params.getRange()))
            .orElse(List.of()));
  }

  @JsonRequest("textDocument/codeAction")
  public synchronized CompletableFuture<List<CodeAction>> codeActions(CodeActionParams params) {
    List<String> wanted = params.getContext().getOnly();
    boolean isWanted = wanted == null || wanted.contains(CodeActionKind.QuickFix);
    if (!isWanted || !editor.takesCodeActions()) {
      return answer(List.of());
    }
    return answer(
        marked(params.getTextDocument())
            .map(file -> QuickFixes.in(file, params.getRange()))
            .orElse(List.of()));
  }

  private Optional<MarkedFile> marked(TextDocumentIdentifier document) {
    return Documents.realPath(document.getUri()).flatMap(workspace::marked);
  }

  @JsonRequest
  public synchronized CompletableFuture<@Nullable Object> shutdown() {
    CompletableFuture<@Nullable Object> answer = answer(null);
    if (state != State.NEW) {
      state = State.SHUTDOWN;
    }
    return answer;
  }

  @JsonNotification
  public synchronized void exit() {
    exitStatus.complete(state == State.SHUTDOWN ? 0 : 1);
  }

  /** The protocol allows a result only between initialize and shutdown. */
  private <T> CompletableFuture<T> answer(@Nullable T result) {
    if (state == State.NEW) {
      return refuse(ResponseErrorCode.ServerNotInitialized, "Send initialize first.");
    }
    return state == State.SHUTDOWN ? tooLate() : completedFuture(result);
  }

  private static <T> CompletableFuture<T> tooLate() {
    return refuse(ResponseErrorCode.InvalidRequest, "It is too late for this request.");
  }

  private static <T> CompletableFuture<T> refuse(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(
        new ResponseErrorException(new ResponseError(code, message, null)));
  }
}
