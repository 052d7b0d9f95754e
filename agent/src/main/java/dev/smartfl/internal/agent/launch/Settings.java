package dev.smartfl.internal.agent.launch;

import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.zip.CRC32;

/** What the driver tells the agent. A rerun's settings include the launch record. */
public final class Settings {
  private final Properties values;

  public Settings(Properties values) {
    this.values = values;
  }

  public boolean isRerun() {
    return flag(Keys.RERUN);
  }

  /** The folder to record in. */
  public File folder() {
    return new File(text(Keys.FOLDER));
  }

  public String text(String key) {
    return values.getProperty(key, "");
  }

  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  /** The values of {@code key.0}, {@code key.1} and so on. */
  public List<String> list(String key) {
    List<String> items = new ArrayList<>();
    while (values.containsKey(key + "." + items.size())) {
      items.add(text(key + "." + items.size()));
    }
    return items;
  }

  /** The entries whose keys start with a prefix, with the prefix taken off. */
  public Map<String, String> group(String prefix) {
    Map<String, String> group = new HashMap<>();
    for (String key : values.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        group.put(key.substring(prefix.length()), text(key));
      }
    }
    return group;
  }

  /** A checksum that means nothing outside this recording. The driver computes the same. */
  public String checksum(String text) {
    CRC32 checksum = new CRC32();
    checksum.update((text(Keys.SALT) + text).getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(checksum.getValue());
  }

  /**
   * Encodes properties for {@link Properties#load}. {@link Properties#store} writes the date, which
   * would fix the JVM's default time zone before the tests can set it.
   */
  static byte[] bytesOf(Properties properties) {
    StringBuilder text = new StringBuilder();
    for (String key : properties.stringPropertyNames()) {
      appendEscaped(key, text).append('=');
      appendEscaped(properties.getProperty(key), text).append('\n');
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static StringBuilder appendEscaped(String plain, StringBuilder text) {
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c <= ' ' || c > '~' || "\\=:#!".indexOf(c) >= 0) {
        text.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        text.append(c);
      }
    }
    return text;
  }

  Properties copy() {
    return (Properties) values.clone();
  }
}
