package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.SmartflException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Gathers options from POM properties, the plugin's configuration and -D. The last one wins. */
final class MavenOptions {
  private static final String PREFIX = "smartfl.";
  private static final String PLUGIN_KEY = "dev.smartfl:smartfl-maven-plugin";

  private final Map<String, String> values = new TreeMap<>();

  private MavenOptions() {}

  static Options read(MavenSession session, MavenProject module) throws SmartflException {
    MavenOptions options = new MavenOptions();
    // The root need not be the module's parent, so inheritance may not have brought its options.
    for (MavenProject project : List.of(Reactor.rootOf(session), module)) {
      options.addProperties(project.getProperties());
      // POMs commonly name a plugin's version so. It is no option.
      options.values.remove("version");
      options.addConfiguration(project.getPluginManagement());
      options.addConfiguration(project.getBuild());
    }
    options.addProperties(session.getSystemProperties());
    options.addProperties(session.getUserProperties());
    return Options.parse(options.values);
  }

  private void addProperties(Properties properties) {
    for (String name : properties.stringPropertyNames()) {
      if (name.startsWith(PREFIX)) {
        values.put(name.substring(PREFIX.length()), properties.getProperty(name));
      }
    }
  }

  private void addConfiguration(PluginContainer plugins) {
    if (plugins == null) {
      return;
    }
    for (Plugin plugin : plugins.getPlugins()) {
      if (plugin.getKey().equals(PLUGIN_KEY) && plugin.getConfiguration() != null) {
        for (Xpp3Dom option : ((Xpp3Dom) plugin.getConfiguration()).getChildren()) {
          values.put(option.getName(), text(option));
        }
      }
    }
  }

  /** A list may be written with commas or, in Maven's manner, as child elements. */
  private static String text(Xpp3Dom element) {
    return element.getChildCount() == 0
        ? Objects.toString(element.getValue(), "")
        : Arrays.stream(element.getChildren())
            .map(MavenOptions::text)
            .collect(Collectors.joining(","));
  }
}
