package dev.smartfl.internal.agent.framework;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What the first run told its test framework, beyond system properties: parameters, groups, set-up
 * and listeners. Adapters note the entries there and read them in a rerun. They travel in the
 * launch record, since they may be secret.
 */
public final class FrameworkConfig {
  /** Entries with this prefix tell two JVMs apart, as system properties do. */
  public static final String PLATFORM_PARAMETERS = "platform.parameter.";

  private final Map<String, String> entries;
  private final UnaryOperator<String> checksum;

  /** Takes the entries of the launch record, of which the first run has none. */
  public FrameworkConfig(Map<String, String> recorded, UnaryOperator<String> saltedChecksum) {
    entries = new TreeMap<>(recorded);
    checksum = saltedChecksum;
  }

  /** Adds an entry, unless the key has one already. */
  public synchronized void note(String key, String value) {
    entries.putIfAbsent(key, value);
  }

  public void noteAll(String prefix, Map<String, String> values) {
    values.forEach((key, value) -> note(prefix + key, String.valueOf(value)));
  }

  public synchronized boolean contains(String key) {
    return entries.containsKey(key);
  }

  public synchronized int count() {
    return entries.size();
  }

  /** The entries whose keys start with a prefix, in order and with the prefix taken off. */
  public synchronized Map<String, String> group(String prefix) {
    Map<String, String> group = new TreeMap<>();
    entries.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            group.put(key.substring(prefix.length()), value);
          }
        });
    return group;
  }

  /** A checksum that can stand for a text in a key or a selector, without giving it away. */
  public String checksumOf(String text) {
    return checksum.apply(text);
  }
}
