package dev.smartfl.internal.maven;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads the options in one part of a POM, as text by name. */
final class PomOptions {
  private static final String PREFIX = "smartfl.";

  private PomOptions() {}

  static Map<String, String> in(Properties properties) {
    Map<String, String> values = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      if (name.startsWith(PREFIX)) {
        values.put(name.substring(PREFIX.length()), properties.getProperty(name));
      }
    }
    return values;
  }

  /** Takes a plugin or one of its executions. */
  static Map<String, String> in(ConfigurationContainer container) {
    Map<String, String> values = new TreeMap<>();
    if (container.getConfiguration() != null) {
      for (Xpp3Dom option : ((Xpp3Dom) container.getConfiguration()).getChildren()) {
        values.put(option.getName(), text(option));
      }
    }
    return values;
  }

  /** The declarations of this plugin in a section of a POM. */
  static List<Plugin> declarationsIn(@Nullable PluginContainer section) {
    return section == null
        ? List.of()
        : section.getPlugins().stream()
            .filter(plugin -> "smartfl-maven-plugin".equals(plugin.getArtifactId()))
            .collect(Collectors.toList());
  }

  /** A list may be written with commas or, in Maven's manner, as child elements. */
  private static String text(Xpp3Dom element) {
    return element.getChildCount() == 0
        ? Objects.toString(element.getValue(), "")
        : Arrays.stream(element.getChildren())
            .map(PomOptions::text)
            .collect(Collectors.joining(","));
  }
}
