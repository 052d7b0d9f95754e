package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Optional;

/** A tool call that is under way. Once it is cancelled, nothing more is sent for it. */
final class Call {
  private final Channel channel;
  private final JsonElement id;
  private final Optional<JsonElement> progressToken;
  private int progress;
  private boolean cancelled;

  Call(Channel channel, JsonElement id, Optional<JsonElement> progressToken) {
    this.channel = channel;
    this.id = id;
    this.progressToken = progressToken;
  }

  synchronized void cancel() {
    cancelled = true;
  }

  synchronized boolean isCancelled() {
    return cancelled;
  }

  synchronized void sendProgress(String message) {
    if (progressToken.isPresent() && !cancelled) {
      JsonObject params = new JsonObject();
      params.add("progressToken", progressToken.get());
      params.addProperty("progress", ++progress);
      params.addProperty("message", message);
      channel.sendNotification("notifications/progress", params);
    }
  }

  synchronized void sendResult(JsonObject result) {
    if (!cancelled) {
      channel.sendResult(id, result);
    }
  }
}
