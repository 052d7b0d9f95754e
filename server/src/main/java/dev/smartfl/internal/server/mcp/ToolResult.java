package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonObject;
import dev.smartfl.internal.server.project.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a tool answers: text, and the same as structured content. */
final class ToolResult {
  private static final int MAX_ERROR_LENGTH = 2000;

  private final String text;
  private final Optional<JsonObject> structured;
  private final boolean isError;

  private ToolResult(String text, Optional<JsonObject> structured, boolean isError) {
    this.text = text;
    this.structured = structured;
    this.isError = isError;
  }

  static ToolResult error(String message) {
    return new ToolResult(Wording.oneLine(message, MAX_ERROR_LENGTH), Optional.empty(), true);
  }

  static ToolResult of(Answer answer) {
    JsonObject fitted = SizeLimit.fit(Json.GSON.toJsonTree(answer).getAsJsonObject());
    String text = AnswerText.of(Json.GSON.fromJson(fitted, Answer.class));
    return new ToolResult(SizeLimit.fit(text), Optional.of(fitted), answer.isError());
  }

  static ToolResult of(String text, JsonObject structured) {
    return new ToolResult(SizeLimit.fit(text), Optional.of(SizeLimit.fit(structured)), false);
  }

  JsonObject toJson() {
    JsonObject result = new JsonObject();
    result.add("content", Json.GSON.toJsonTree(List.of(Map.of("type", "text", "text", text))));
    structured.ifPresent(content -> result.add("structuredContent", content));
    result.addProperty("isError", isError);
    return result;
  }
}
