package dev.smartfl.internal.server.mcp;

import java.util.Locale;

/** The tools, which tools.json describes to clients. */
enum Tool {
  LOCATE,
  STATUS,
  EXPLAIN,
  WHY;

  String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
