package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Collects every {@code noRerun} pattern of a build. Maven lets a child POM, a profile or an
 * execution replace what it inherits, which would lift a bar unnoticed. So this also reads each POM
 * and active profile as it was written.
 */
final class BarredTests {
  private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

  private final List<String> patterns = new ArrayList<>();
  private final Properties variables = new Properties();

  private BarredTests(MavenSession session, MavenProject module) {
    variables.putAll(module.getProperties());
    variables.putAll(session.getSystemProperties());
    variables.putAll(session.getUserProperties());
    add(PomOptions.in(session.getSystemProperties()));
    add(PomOptions.in(session.getUserProperties()));
    for (MavenProject pom = module; pom != null; pom = pom.getParent()) {
      add(pom.getProperties(), pom.getBuild());
      Model asWritten = pom.getOriginalModel();
      if (asWritten != null) {
        add(asWritten.getProperties(), asWritten.getBuild());
      }
      for (Profile profile : pom.getActiveProfiles()) {
        add(profile.getProperties(), profile.getBuild());
      }
    }
  }

  static String of(MavenSession session) {
    List<String> all = new ArrayList<>();
    session
        .getAllProjects()
        .forEach(module -> all.addAll(new BarredTests(session, module).patterns));
    return Options.unionOf(all);
  }

  private void add(Properties properties, @Nullable BuildBase build) {
    add(PomOptions.in(properties));
    if (build != null) {
      PomOptions.declarationsIn(build.getPluginManagement()).forEach(this::add);
      PomOptions.declarationsIn(build).forEach(this::add);
    }
  }

  private void add(Plugin plugin) {
    add(PomOptions.in(plugin));
    plugin.getExecutions().forEach(execution -> add(PomOptions.in(execution)));
  }

  /** A POM as it was written still has its references to properties. */
  private void add(Map<String, String> options) {
    Matcher references = PROPERTY.matcher(options.getOrDefault(Option.NO_RERUN.key(), ""));
    patterns.add(
        references.replaceAll(
            found ->
                Matcher.quoteReplacement(variables.getProperty(found.group(1), found.group()))));
  }
}
