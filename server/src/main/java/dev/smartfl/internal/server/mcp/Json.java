package dev.smartfl.internal.server.mcp;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.util.Optional;

/** Reads members that may be missing or of the wrong type. */
final class Json {
  static final Gson GSON =
      new GsonBuilder().setStrictness(Strictness.STRICT).disableHtmlEscaping().create();

  private Json() {}

  static Optional<String> string(JsonObject parent, String name) {
    return Optional.ofNullable(parent.get(name))
        .filter(Json::isString)
        .map(JsonElement::getAsString);
  }

  /** A request's id or a progress token, which are strings or numbers. */
  static Optional<JsonElement> identifier(JsonObject parent, String name) {
    return Optional.ofNullable(parent.get(name))
        .filter(value -> value.isJsonPrimitive() && !value.getAsJsonPrimitive().isBoolean());
  }

  /** An object, which is empty if it was left out. */
  static JsonObject object(JsonObject parent, String name) throws RpcException {
    JsonElement value = parent.get(name);
    if (value == null || value.isJsonNull()) {
      return new JsonObject();
    }
    if (!value.isJsonObject()) {
      throw new RpcException(RpcException.INVALID_PARAMS, name + " must be an object.");
    }
    return value.getAsJsonObject();
  }

  static boolean isString(JsonElement value) {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isString();
  }
}
