package dev.smartfl.internal.server.mcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON-RPC messages, one to a line. Answers a line that is no message with an error. */
final class Channel {
  private static final int MAX_BYTES = 1 << 20;
  private static final int END_BYTES = 200;
  private static final String ID = "\"id\"\\s*:\\s*(-?\\d+|\"[\\w.:-]*\")\\s*";
  private static final String PLAIN_MEMBER = "\\s*\"\\w+\"\\s*:\\s*\"[\\w./]*\"\\s*";
  private static final Pattern ID_AT_START =
      Pattern.compile("^\\s*\\{(?:" + PLAIN_MEMBER + ",){0,2}\\s*" + ID + ",");
  private static final Pattern ID_AT_END =
      Pattern.compile(",\\s*" + ID + "(?:," + PLAIN_MEMBER + "){0,2}}\\s*$");

  private final InputStream in;
  private final PrintStream out;

  Channel(InputStream in, PrintStream out) {
    this.in = new BufferedInputStream(in);
    this.out = out;
  }

  /** The next message, or none at the end of the input. */
  Optional<JsonObject> read() throws IOException {
    while (true) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      boolean hasEnded = readPart(line);
      if (line.size() == 0) {
        return Optional.empty();
      }
      Optional<JsonObject> message = hasEnded ? parse(line.toString(UTF_8)) : refuseLong(line);
      if (message.isPresent()) {
        return message;
      }
    }
  }

  /** Returns whether the line ended within the limit. */
  private boolean readPart(ByteArrayOutputStream line) throws IOException {
    while (line.size() <= MAX_BYTES) {
      int next = in.read();
      if (next >= 0) {
        line.write(next);
      }
      if (next < 0 || next == '\n') {
        return true;
      }
    }
    return false;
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

  /** Looks for the id at both ends, where clients put it, so that the caller need not time out. */
  private Optional<JsonObject> refuseLong(ByteArrayOutputStream part) throws IOException {
    String end = part.toString(ISO_8859_1);
    String start = end.substring(0, END_BYTES);
    for (boolean hasEnded = false; !hasEnded; ) {
      part.reset();
      hasEnded = readPart(part);
      end += part.toString(ISO_8859_1);
      end = end.substring(end.length() - END_BYTES);
    }
    Optional<JsonElement> id = idIn(ID_AT_START.matcher(start));
    sendError(
        id.isPresent() ? id : idIn(ID_AT_END.matcher(end)),
        new RpcException(RpcException.INVALID_REQUEST, "A message may have 1 MiB. Send less."));
    return Optional.empty();
  }

  private static Optional<JsonElement> idIn(Matcher matcher) {
    return matcher.find()
        ? Optional.of(JsonParser.parseString(matcher.group(1)))
        : Optional.empty();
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
