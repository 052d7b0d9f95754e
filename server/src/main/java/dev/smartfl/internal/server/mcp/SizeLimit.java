package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.smartfl.internal.server.project.Wording;
import java.util.List;
import java.util.Set;

/** Holds an answer to about 2,000 tokens, since assistants cut longer ones where they please. */
final class SizeLimit {
  static final String SHORTENED = "Shortened to fit. The report folder has the rest.";

  private static final int MAX_CHARACTERS = 7000;
  private static final int MAX_WIDTH = 600;
  private static final int MAX_LINE = 2 * MAX_WIDTH;

  /** Members that are useless when cut short, and so keep the greatest width. */
  private static final Set<String> KEPT_WIDE =
      Set.of("path", "verdict", "next", "folder", "report", "file");

  private static final List<SizeLimit> FROM_LOOSE_TO_TIGHT =
      List.of(
          new SizeLimit(MAX_WIDTH, 30),
          new SizeLimit(240, 15),
          new SizeLimit(160, 8),
          new SizeLimit(120, 5),
          new SizeLimit(100, 3),
          new SizeLimit(80, 2),
          new SizeLimit(60, 1));

  private final int width;
  private final int items;

  private SizeLimit(int width, int items) {
    this.width = width;
    this.items = items;
  }

  /** Makes each string one printable line, and cuts strings and lists no more than it must. */
  static JsonObject fit(JsonObject content) {
    JsonElement whole = new SizeLimit(Integer.MAX_VALUE, Integer.MAX_VALUE).cut("", content);
    JsonObject fitted = content;
    for (SizeLimit limit : FROM_LOOSE_TO_TIGHT) {
      fitted = limit.cut("", content).getAsJsonObject();
      if (fitted.toString().length() <= MAX_CHARACTERS) {
        break;
      }
    }
    if (!fitted.equals(whole)) {
      fitted.addProperty("shortened", true);
    }
    return fitted;
  }

  /** Keeps the lines that fit. */
  static String fit(String text) {
    StringBuilder fitted = new StringBuilder();
    for (String line : text.split("\n", -1)) {
      String printable = Wording.oneLine(line, MAX_LINE);
      if (fitted.length() + printable.length() > MAX_CHARACTERS) {
        return fitted + SHORTENED;
      }
      fitted.append(printable).append('\n');
    }
    return fitted.toString().stripTrailing();
  }

  private JsonElement cut(String name, JsonElement value) {
    if (value.isJsonObject()) {
      JsonObject object = new JsonObject();
      value.getAsJsonObject().asMap().forEach((key, member) -> object.add(key, cut(key, member)));
      return object;
    }
    if (value.isJsonArray()) {
      JsonArray array = new JsonArray();
      value.getAsJsonArray().asList().stream()
          .limit(items)
          .forEach(item -> array.add(cut(name, item)));
      return array;
    }
    if (Json.isString(value)) {
      int limit = KEPT_WIDE.contains(name) ? Math.max(width, MAX_LINE) : width;
      return new JsonPrimitive(Wording.oneLine(value.getAsString(), limit));
    }
    return value;
  }
}
