package dev.smartfl.internal.server.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;

/** Describes the tools, and checks the arguments of calls against those descriptions. */
final class ToolCatalogue {
  private final JsonObject tools = resource("tools.json");

  JsonObject list() {
    JsonArray list = new JsonArray();
    for (Tool tool : Tool.values()) {
      JsonObject entry = tools.getAsJsonObject(tool.wireName()).deepCopy();
      entry.addProperty("name", tool.wireName());
      entry.add("outputSchema", resource(entry.get("outputSchema").getAsString()));
      list.add(entry);
    }
    JsonObject result = new JsonObject();
    result.add("tools", list);
    return result;
  }

  Tool find(String name) throws RpcException {
    for (Tool tool : Tool.values()) {
      if (tool.wireName().equals(name)) {
        return tool;
      }
    }
    throw new RpcException(
        RpcException.INVALID_PARAMS, "There is no such tool. Name one of " + tools.keySet() + ".");
  }

  /** What is wrong with the arguments, for the assistant to correct. */
  Optional<String> problemWith(Tool tool, JsonObject arguments) {
    JsonObject schema = tools.getAsJsonObject(tool.wireName()).getAsJsonObject("inputSchema");
    JsonObject known = schema.getAsJsonObject("properties");
    for (Map.Entry<String, JsonElement> argument : arguments.entrySet()) {
      if (!known.has(argument.getKey())) {
        return Optional.of(tool.wireName() + " takes only " + known.keySet() + ".");
      }
      String type = known.getAsJsonObject(argument.getKey()).get("type").getAsString();
      if (!argument.getValue().isJsonNull() && !type.equals(typeOf(argument.getValue()))) {
        return Optional.of(argument.getKey() + " must be a " + type + ".");
      }
    }
    if (schema.has("required")) {
      for (JsonElement required : schema.getAsJsonArray("required")) {
        String name = required.getAsString();
        if (Json.string(arguments, name).isEmpty()) {
          String description = known.getAsJsonObject(name).get("description").getAsString();
          return Optional.of(tool.wireName() + " needs " + name + ". " + description);
        }
      }
    }
    return Optional.empty();
  }

  private static String typeOf(JsonElement value) {
    if (Json.isString(value)) {
      return "string";
    }
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isBoolean() ? "boolean" : "other";
  }

  private static JsonObject resource(String name) {
    try (InputStream in = ToolCatalogue.class.getResourceAsStream(name)) {
      return Json.GSON.fromJson(new String(in.readAllBytes(), UTF_8), JsonObject.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
