package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/**
 * Gathers a module's options from POM properties, the plugin's configuration, its executions and
 * -D. The last one wins. The bars of {@code noRerun} add up instead, in {@link BarredTests}.
 */
final class MavenOptions {
  /** Maven's name for the execution that configures a goal typed on the command line. */
  private static final String TYPED = "default-cli";

  private final List<String> typedGoals;
  private final Map<String, String> values = new TreeMap<>();

  private MavenOptions(MavenSession session) {
    typedGoals = session.getGoals();
  }

  static Options read(MavenSession session, MavenProject module) throws SmartflException {
    MavenOptions options = new MavenOptions(session);
    // The root need not be the module's parent, so inheritance may not have brought its options.
    MavenProject root = Reactor.rootOf(session);
    options.add(root);
    // If the root is an ancestor, a permission that the module has not inherited is not for it.
    if (Stream.iterate(module, pom -> pom != null, MavenProject::getParent)
        .anyMatch(root::equals)) {
      options.values.remove(Option.RERUN.key());
    }
    options.add(module);
    options.values.putAll(PomOptions.in(session.getSystemProperties()));
    options.values.putAll(PomOptions.in(session.getUserProperties()));
    options.values.keySet().removeAll(projectsOwn(List.of(root, module)));
    return Options.parse(options.values);
  }

  /** The names of the properties that only look like options. */
  static Set<String> projectsOwn(List<MavenProject> modules) {
    Set<String> names = new TreeSet<>();
    modules.forEach(module -> names.addAll(PomOptions.in(module.getProperties()).keySet()));
    return Options.projectsOwn(names);
  }

  private void add(MavenProject project) {
    values.putAll(PomOptions.in(project.getProperties()));
    for (Plugin managed : PomOptions.declarationsIn(project.getPluginManagement())) {
      values.putAll(PomOptions.in(managed));
      addTypedExecutions(managed);
    }
    for (Plugin plugin : PomOptions.declarationsIn(project.getBuild())) {
      values.putAll(PomOptions.in(plugin));
      plugin.getExecutions().stream()
          .filter(MavenOptions::isInTheLifecycle)
          .forEach(execution -> add(plugin, execution));
      addTypedExecutions(plugin);
    }
  }

  private static boolean isInTheLifecycle(PluginExecution execution) {
    return !execution.getGoals().isEmpty()
        && !"none".equals(execution.getPhase())
        && !TYPED.equals(execution.getId());
  }

  /** Adds the executions that the command names, as {@code smartfl:locate@nightly} does. */
  private void addTypedExecutions(Plugin plugin) {
    for (String goal : typedGoals) {
      String id = goal.contains("@") ? goal.substring(goal.indexOf('@') + 1) : TYPED;
      plugin.getExecutions().stream()
          .filter(execution -> goal.contains("smartfl") && id.equals(execution.getId()))
          .forEach(execution -> add(plugin, execution));
    }
  }

  /** Maven copies the plugin's options into each execution, where they must override nothing. */
  private void add(Plugin plugin, PluginExecution execution) {
    Map<String, String> own = PomOptions.in(execution);
    own.entrySet().removeAll(PomOptions.in(plugin).entrySet());
    values.putAll(own);
  }
}
