package dev.smartfl.internal.server.lsp;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;

/** Joins the server to an editor, and answers the messages that must not reach it. */
public final class LspConnection {
  private final Frames frames;
  private final MessageJsonHandler json;
  private final MessageConsumer out;
  private final RemoteEndpoint endpoint;
  private final MessageConsumer validatingEndpoint;
  private final LspServer server;

  public LspConnection(Optional<String> reportFolder, InputStream input, OutputStream output) {
    Map<String, JsonRpcMethod> methods = new HashMap<>();
    methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    methods.putAll(ServiceEndpoints.getSupportedMethods(LspServer.class));
    json = new MessageJsonHandler(methods);
    out = new StreamMessageConsumer(output, json);
    server = new LspServer(reportFolder);
    endpoint = new RemoteEndpoint(out, ServiceEndpoints.toEndpoint(server));
    endpoint.setJsonHandler(json);
    json.setMethodProvider(endpoint);
    validatingEndpoint = new ReflectiveMessageValidator(endpoint);
    server.connect(ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class));
    frames = new Frames(input, why -> refuse(null, ResponseErrorCode.InvalidRequest, why));
  }

  /** Serves until the editor says to exit or goes away, and returns the exit status. */
  public int serve() throws IOException {
    while (!server.hasExited()) {
      Optional<String> text = frames.read();
      if (text.isEmpty()) {
        return 0;
      }
      receive(text.get());
    }
    return server.isShutDown() ? 0 : 1;
  }

  private void receive(String text) {
    Message message;
    try {
      message = json.parseMessage(text);
    } catch (MessageIssueException e) {
      refuse(e.getRpcMessage(), ResponseErrorCode.ParseError, "This message cannot be parsed.");
      return;
    } catch (JsonParseException | IllegalArgumentException | IllegalStateException e) {
      message = null;
    }
    if (message == null) {
      refuse(null, ResponseErrorCode.ParseError, "This is not a JSON-RPC message.");
      return;
    }
    try {
      if (admits(message)) {
        validatingEndpoint.consume(message);
      }
    } catch (MessageIssueException e) {
      if (message instanceof RequestMessage) {
        refuse(message, ResponseErrorCode.InvalidParams, e.getIssues().get(0).getText());
      } else {
        endpoint.handle(message, e.getIssues());
      }
    }
  }

  private boolean admits(Message message) {
    if (message instanceof NotificationMessage) {
      String method = ((NotificationMessage) message).getMethod();
      boolean isKnown = json.getJsonRpcMethod(method) != null && !method.startsWith("$/");
      return method.equals("exit") || (isKnown && server.isInitialized());
    }
    if (!(message instanceof RequestMessage)) {
      return true;
    }
    RequestMessage request = (RequestMessage) message;
    JsonRpcMethod method = json.getJsonRpcMethod(request.getMethod());
    boolean isInitialize = request.getMethod().equals("initialize");
    if (!server.isInitialized() && !isInitialize) {
      refuse(request, ResponseErrorCode.ServerNotInitialized, "Send initialize first.");
    } else if (server.isShutDown() || (server.isInitialized() && isInitialize)) {
      refuse(request, ResponseErrorCode.InvalidRequest, "It is too late for this request.");
    } else if (method == null) {
      refuse(request, ResponseErrorCode.MethodNotFound, "smartfl does not offer this method.");
    } else if (request.getParams() == null && method.getParameterTypes().length > 0) {
      refuse(request, ResponseErrorCode.InvalidParams, "This request needs params.");
    } else {
      return true;
    }
    return false;
  }

  private void refuse(Message message, ResponseErrorCode code, String why) {
    ResponseMessage response = new ResponseMessage();
    if (message instanceof RequestMessage) {
      response.setRawId(((RequestMessage) message).getRawId());
    }
    response.setError(new ResponseError(code, why, null));
    out.consume(response);
  }
}
