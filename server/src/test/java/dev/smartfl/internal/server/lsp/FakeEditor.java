package dev.smartfl.internal.server.lsp;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;

/** An lsp4j client that talks to a server in this JVM, about one file. */
public final class FakeEditor implements AutoCloseable {
  final LanguageServer server;
  final CompletableFuture<Integer> exitStatus;
  final List<String> warnings = new CopyOnWriteArrayList<>();

  private final Pipe toServer = Pipe.open();
  private final Pipe fromServer = Pipe.open();
  private final String uri;
  private volatile List<Diagnostic> diagnostics = List.of();

  @SuppressWarnings("FutureReturnValueIgnored") // The listening ends when the pipes are closed.
  FakeEditor(Path file) throws IOException {
    uri = file.toUri().toString();
    LspServer started =
        new LspServer(
            Optional.empty(),
            Channels.newInputStream(toServer.source()),
            Channels.newOutputStream(fromServer.sink()));
    exitStatus = CompletableFuture.supplyAsync(started::serve, work -> new Thread(work).start());
    Launcher<LanguageServer> launcher =
        Launcher.createLauncher(
            this,
            LanguageServer.class,
            Channels.newInputStream(fromServer.source()),
            Channels.newOutputStream(toServer.sink()));
    launcher.startListening();
    server = launcher.getRemoteProxy();
  }

  ServerCapabilities initialize(Path folder, ClientCapabilities capabilities) throws Exception {
    InitializeParams params = new InitializeParams();
    params.setCapabilities(capabilities);
    params.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "shop")));
    ServerCapabilities offered = await(server.initialize(params)).getCapabilities();
    server.initialized(new InitializedParams());
    return offered;
  }

  void open(String text) {
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "java", 1, text)));
  }

  List<CodeAction> quickFixes(int line) throws Exception {
    Position start = new Position(line - 1, 0);
    CodeActionParams params =
        new CodeActionParams(
            new TextDocumentIdentifier(uri),
            new Range(start, start),
            new CodeActionContext(new ArrayList<>()));
    return await(server.getTextDocumentService().codeAction(params)).stream()
        .map(Either::getRight)
        .collect(Collectors.toList());
  }

  /**
   * Each mark's line, severity and message, once the server has handled all that was sent to it.
   */
  List<String> marks() throws Exception {
    quickFixes(1);
    return diagnostics.stream()
        .map(
            it ->
                (it.getRange().getStart().getLine() + 1)
                    + " "
                    + it.getSeverity()
                    + " "
                    + it.getMessage().getLeft())
        .collect(Collectors.toList());
  }

  @JsonNotification("textDocument/publishDiagnostics")
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    diagnostics = params.getDiagnostics();
  }

  @JsonNotification("window/showMessage")
  public void showMessage(MessageParams params) {
    warnings.add(params.getMessage());
  }

  /** The limit is only a backstop, for a server that never answers. */
  static <T> T await(CompletableFuture<T> answer) throws Exception {
    return answer.get(2, MINUTES);
  }

  @Override
  public void close() throws IOException {
    toServer.sink().close();
    exitStatus.join();
    fromServer.sink().close();
  }
}
