package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonObject;

/** An invalid JSON-RPC message. A tool that fails answers with a {@link ToolResult} instead. */
final class RpcException extends Exception {
  static final int PARSE_ERROR = -32700;
  static final int INVALID_REQUEST = -32600;
  static final int METHOD_NOT_FOUND = -32601;
  static final int INVALID_PARAMS = -32602;
  static final int INTERNAL_ERROR = -32603;
  static final int UNSUPPORTED_VERSION = -32022;

  private static final long serialVersionUID = 1L;

  private final transient JsonObject error = new JsonObject();

  RpcException(int code, String message) {
    super(message);
    error.addProperty("code", code);
    error.addProperty("message", message);
  }

  RpcException(int code, String message, JsonObject data) {
    this(code, message);
    error.add("data", data);
  }

  JsonObject toJson() {
    return error;
  }
}
