package dev.smartfl.internal.gradle;

import dev.smartfl.gradle.SmartflExtension;
import dev.smartfl.internal.driver.Option;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;

/** Gathers options from the extension, Gradle properties and -D. The last one wins. */
final class GradleOptions {
  private static final String PREFIX = "smartfl.";

  private GradleOptions() {}

  /** The values as text, by option name, not yet checked. */
  static Map<String, String> read(SmartflExtension extension, ProviderFactory providers) {
    Map<String, String> values = new TreeMap<>();
    for (Option option : Option.values()) {
      Object value = property(extension, option).getOrNull();
      if (value != null) {
        values.put(option.key(), text(value));
      }
    }
    addProperties(values, providers.gradlePropertiesPrefixedBy(PREFIX));
    // Builds commonly keep a plugin's version under such a name. It is no option.
    values.remove("version");
    addProperties(values, providers.systemPropertiesPrefixedBy(PREFIX));
    return values;
  }

  static Method getter(Option option) throws NoSuchMethodException {
    String key = option.key();
    return SmartflExtension.class.getMethod(
        "get" + Character.toUpperCase(key.charAt(0)) + key.substring(1));
  }

  private static Provider<?> property(SmartflExtension extension, Option option) {
    try {
      return (Provider<?>) getter(option).invoke(extension);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("SmartflExtension lacks the option " + option.key(), e);
    }
  }

  private static String text(Object value) {
    return value instanceof List
        ? ((List<?>) value).stream().map(String::valueOf).collect(Collectors.joining(","))
        : value.toString();
  }

  private static void addProperties(
      Map<String, String> values, Provider<Map<String, String>> properties) {
    properties.get().forEach((name, value) -> values.put(name.substring(PREFIX.length()), value));
  }
}
