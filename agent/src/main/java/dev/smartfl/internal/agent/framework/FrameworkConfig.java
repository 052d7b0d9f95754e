package dev.smartfl.internal.agent.framework;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What the first run told its framework, beyond system properties: parameters, groups, set-up and
 * listeners. Adapters note them there and read them in a rerun. They travel in the launch record,
 * since they may be secret.
 */
public final class FrameworkConfig {
  /** These tell two JVMs of the JUnit Platform apart, as system properties do. */
  public static final String PLATFORM_PARAMETERS = "platform.parameter.";

  private static final Map<String, String> VALUES = new TreeMap<>();

  private static UnaryOperator<String> checksum = UnaryOperator.identity();

  private FrameworkConfig() {}

  public static synchronized void start(Map<String, String> known, UnaryOperator<String> salted) {
    VALUES.putAll(known);
    checksum = salted;
  }

  /** The first value counts. */
  public static synchronized void note(String key, String value) {
    VALUES.putIfAbsent(key, value);
  }

  public static void noteAll(String prefix, Map<String, String> values) {
    values.forEach((key, value) -> note(prefix + key, String.valueOf(value)));
  }

  /** Grows with each condition that is noted. */
  public static synchronized int count() {
    return VALUES.size();
  }

  /**
   * Those whose keys start with a prefix, with the prefix taken off, in the order of their keys.
   */
  public static synchronized Map<String, String> group(String prefix) {
    Map<String, String> group = new TreeMap<>();
    VALUES.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            group.put(key.substring(prefix.length()), value);
          }
        });
    return group;
  }

  /** Stands for some conditions in a selector, without giving them away. */
  public static synchronized String checksumOf(String text) {
    return checksum.apply(text);
  }
}
