package dev.smartfl.internal.server.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.Optional;

/** JSON-RPC messages, one to a line. Answers a line that is no message with an error. */
final class Channel {
  private final BufferedReader in;
  private final PrintStream out;

  Channel(InputStream in, PrintStream out) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.out = out;
  }

  /** The next message, or none at the end of the input. */
  Optional<JsonObject> read() throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Optional<JsonObject> message = parse(line);
      if (message.isPresent()) {
        return message;
      }
    }
    return Optional.empty();
  }

  private Optional<JsonObject> parse(String line) {
    if (line.isBlank()) {
      return Optional.empty();
    }
    try {
      JsonElement message = Json.GSON.fromJson(line, JsonElement.class);
      if (message.isJsonObject()) {
        return Optional.of(message.getAsJsonObject());
      }
      refuse(RpcException.INVALID_REQUEST, "A message is one JSON object. Send no batches.");
    } catch (JsonParseException e) {
      refuse(RpcException.PARSE_ERROR, "This line is not JSON. Send one message on each line.");
    }
    return Optional.empty();
  }

  private void refuse(int code, String message) {
    sendError(Optional.empty(), new RpcException(code, message));
  }

  void sendResult(JsonElement id, JsonObject result) {
    JsonObject message = envelope();
    message.add("id", id);
    message.add("result", result);
    send(message);
  }

  /** MCP leaves out an unknown id, where plain JSON-RPC has null. */
  void sendError(Optional<JsonElement> id, RpcException error) {
    JsonObject message = envelope();
    id.ifPresent(known -> message.add("id", known));
    message.add("error", error.toJson());
    send(message);
  }

  void sendNotification(String method, JsonObject params) {
    JsonObject message = envelope();
    message.addProperty("method", method);
    message.add("params", params);
    send(message);
  }

  private static JsonObject envelope() {
    JsonObject message = new JsonObject();
    message.addProperty("jsonrpc", "2.0");
    return message;
  }

  private synchronized void send(JsonObject message) {
    byte[] line = (message + "\n").getBytes(UTF_8);
    out.write(line, 0, line.length);
    out.flush();
  }
}
