package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.smartfl.internal.server.project.Project;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Routes messages. It is written by hand, since no library for Java 11 speaks both eras of MCP. */
public final class McpServer {
  private static final int MAX_RUNNING_CALLS = 16;
  private static final int LAST_ANSWERS_SECONDS = 10;

  private final Channel channel;
  private final Tools tools;
  private final ToolCatalogue catalogue = new ToolCatalogue();
  private final Map<JsonElement, Call> calls = new ConcurrentHashMap<>();
  private final ExecutorService workers = Executors.newFixedThreadPool(MAX_RUNNING_CALLS);

  /** Makes a server whose calls wait for a build no longer than {@code maxWait}. */
  public McpServer(Project project, Duration maxWait, InputStream in, PrintStream out) {
    channel = new Channel(in, out);
    tools = new Tools(project, maxWait);
  }

  /** Serves until the input ends. */
  public void serve() throws IOException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(tools::close, "smartfl-shutdown"));
    for (Optional<JsonObject> next = channel.read(); next.isPresent(); next = channel.read()) {
      receive(next.get());
    }
    tools.close();
    workers.shutdown();
    workers.awaitTermination(LAST_ANSWERS_SECONDS, TimeUnit.SECONDS);
  }

  private void receive(JsonObject message) {
    Optional<JsonElement> id = Json.identifier(message, "id");
    Optional<String> method = Json.string(message, "method");
    if (method.isEmpty() && (message.has("result") || message.has("error"))) {
      // A response gets no reply, or the two sides could exchange errors for ever.
      return;
    }
    try {
      if (method.isEmpty()
          || !Json.string(message, "jsonrpc").equals(Optional.of("2.0"))
          || (id.isEmpty() && message.has("id"))) {
        throw new RpcException(
            RpcException.INVALID_REQUEST,
            "A request needs \"jsonrpc\": \"2.0\", a method, and a string or a number as its id.");
      }
      if (id.isPresent()) {
        answer(id.get(), method.get(), Json.object(message, "params"));
      } else if (method.get().equals("notifications/cancelled")) {
        cancel(message.get("params"));
      }
    } catch (RpcException e) {
      channel.sendError(id, e);
    } catch (RuntimeException e) {
      channel.sendError(id, new RpcException(RpcException.INTERNAL_ERROR, internalError(e)));
    }
  }

  private void answer(JsonElement id, String method, JsonObject params) throws RpcException {
    Era era = Era.of(Json.object(params, "_meta"));
    switch (method) {
      case "initialize":
        channel.sendResult(id, Era.initialize(params));
        break;
      case "server/discover":
        channel.sendResult(id, Era.discover());
        break;
      case "ping":
        channel.sendResult(id, era.complete(new JsonObject()));
        break;
      case "tools/list":
        channel.sendResult(id, era.complete(era.cacheable(catalogue.list())));
        break;
      case "tools/call":
        startCall(id, era, params);
        break;
      default:
        throw new RpcException(
            RpcException.METHOD_NOT_FOUND, "smartfl offers only tools. Ask for tools/list.");
    }
  }

  private void startCall(JsonElement id, Era era, JsonObject params) throws RpcException {
    Tool tool = catalogue.find(Json.string(params, "name").orElse(""));
    JsonObject arguments = Json.object(params, "arguments");
    Call call =
        new Call(channel, id, Json.identifier(Json.object(params, "_meta"), "progressToken"));
    if (calls.putIfAbsent(id, call) != null) {
      throw new RpcException(
          RpcException.INVALID_REQUEST, "A call with this id is under way. Use a new id.");
    }
    workers.execute(
        () -> {
          ToolResult result = run(tool, arguments, call);
          calls.remove(id);
          call.sendResult(era.complete(result.toJson()));
        });
  }

  private ToolResult run(Tool tool, JsonObject arguments, Call call) {
    try {
      return catalogue
          .problemWith(tool, arguments)
          .map(ToolResult::error)
          .orElseGet(() -> tools.run(tool, arguments, call));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return ToolResult.error(internalError(e));
    }
  }

  private void cancel(@Nullable JsonElement params) {
    if (params != null && params.isJsonObject()) {
      Json.identifier(params.getAsJsonObject(), "requestId")
          .map(calls::get)
          .ifPresent(Call::cancel);
    }
  }

  private static String internalError(Throwable error) {
    return "An internal error occurred (" + error + "). Report this with the report folder.";
  }
}
