package dev.smartfl.internal.gradle;

import dev.smartfl.gradle.SmartflExtension;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.invocation.Gradle;
import org.gradle.api.provider.Provider;
import org.jspecify.annotations.Nullable;

/**
 * Gathers options from every project's block, Gradle properties and -D. The last one wins, except
 * that the bars of {@code noRerun} add up, and that {@code rerun} is a matter of each project.
 */
final class GradleOptions {
  static final String BLOCK = "smartfl";
  private static final String PREFIX = "smartfl.";

  private GradleOptions() {}

  /** The values for the whole build as text, by option name, not yet checked. */
  static Map<String, String> read(Project root) {
    Map<String, String> values = new TreeMap<>();
    for (Project project : root.getAllprojects()) {
      for (Option option : Option.values()) {
        String value = inBlock(project, option);
        if (!value.isEmpty() && option != Option.RERUN) {
          // A project that keeps its values out of the reports is not overruled by a later one.
          values.merge(
              option.key(),
              value,
              (earlier, later) ->
                  option == Option.VALUES && earlier.equals("false") ? earlier : later);
        }
      }
    }
    addProperties(values, root.getProviders().gradlePropertiesPrefixedBy(PREFIX));
    // Builds commonly keep a plugin's version under such a name. It is no option.
    values.remove("version");
    values.keySet().removeAll(projectsOwn(root));
    addProperties(values, root.getProviders().systemPropertiesPrefixedBy(PREFIX));
    values.put(Option.NO_RERUN.key(), barredTests(root));
    return values;
  }

  /** The names of the properties in gradle.properties that only look like options. */
  static Set<String> projectsOwn(Project root) {
    PropertiesFiles files = new PropertiesFiles(root);
    return Options.projectsOwn(
        Stream.of(root.getProjectDir(), root.getGradle().getGradleUserHomeDir())
            .flatMap(folder -> files.in(folder).stringPropertyNames().stream())
            .filter(name -> name.startsWith(PREFIX))
            .map(name -> name.substring(PREFIX.length()))
            .collect(Collectors.toList()));
  }

  /** The tests that blocks allow to run again, by project path. A block covers those below it. */
  static Map<String, String> allowedTests(Project root) {
    Map<String, String> byPath = new TreeMap<>();
    for (Project project : root.getAllprojects()) {
      List<String> patterns = new ArrayList<>();
      for (Project above = project; above != null; above = above.getParent()) {
        patterns.add(inBlock(above, Option.RERUN));
      }
      byPath.put(project.getPath(), Options.unionOf(patterns));
    }
    return byPath;
  }

  /** The {@code noRerun} patterns of this build, and of the builds that include it. */
  private static String barredTests(Project root) {
    String property = PREFIX + Option.NO_RERUN.key();
    List<String> patterns = new ArrayList<>();
    patterns.add(root.getProviders().gradleProperty(property).getOrElse(""));
    patterns.add(root.getProviders().systemProperty(property).getOrElse(""));
    PropertiesFiles files = new PropertiesFiles(root);
    patterns.addAll(files.valuesIn(root.getGradle().getGradleUserHomeDir(), property));
    for (Gradle build = root.getGradle(); build != null; build = build.getParent()) {
      for (Project project : projectsOf(build)) {
        patterns.add(inBlock(project, Option.NO_RERUN));
        patterns.addAll(files.valuesIn(project.getProjectDir(), property));
      }
    }
    return Options.unionOf(patterns);
  }

  private static List<Project> projectsOf(Gradle build) {
    try {
      return List.copyOf(build.getRootProject().getAllprojects());
    } catch (IllegalStateException notLoadedYet) {
      // An included build that provides plugins is compiled before the build that uses them.
      return List.of();
    }
  }

  /** The value in a project's block, or "". */
  private static String inBlock(Project project, Option option) {
    // Another build has its own copy of our classes, so the block's type may not be the one here.
    Object block = project.getExtensions().findByName(BLOCK);
    try {
      return block == null
          ? ""
          : text(
              ((Provider<?>) block.getClass().getMethod(getter(option).getName()).invoke(block))
                  .getOrNull());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The smartfl block lacks the option " + option.key(), e);
    }
  }

  static Method getter(Option option) throws NoSuchMethodException {
    String key = option.key();
    return SmartflExtension.class.getMethod(
        "get" + Character.toUpperCase(key.charAt(0)) + key.substring(1));
  }

  private static String text(@Nullable Object value) {
    return value instanceof List
        ? ((List<?>) value).stream().map(String::valueOf).collect(Collectors.joining(","))
        : Objects.toString(value, "");
  }

  private static void addProperties(
      Map<String, String> values, Provider<Map<String, String>> properties) {
    properties.get().forEach((name, value) -> values.put(name.substring(PREFIX.length()), value));
  }
}
