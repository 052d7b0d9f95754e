package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.SmartflException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** An execution of Surefire or Failsafe, just before Maven configures its mojo. */
final class TestExecution {
  private static final Set<String> PLUGINS =
      Set.of("maven-surefire-plugin", "maven-failsafe-plugin");
  private static final Set<String> GOALS = Set.of("test", "integration-test");

  private final MavenProject module;
  private final MojoExecution execution;
  private final PluginParameterExpressionEvaluator evaluator;

  TestExecution(ExecutionEvent event) {
    module = event.getProject();
    execution = event.getMojoExecution();
    evaluator = new PluginParameterExpressionEvaluator(event.getSession(), execution);
  }

  static boolean isOfTestPlugin(MojoExecution execution) {
    return PLUGINS.contains(execution.getArtifactId());
  }

  static boolean startsTests(MojoExecution execution) {
    return isOfTestPlugin(execution) && GOALS.contains(execution.getGoal());
  }

  MavenProject module() {
    return module;
  }

  /** A file name that no other execution in the reactor has. */
  String name() {
    return String.join(
            "+",
            module.getGroupId(),
            module.getArtifactId(),
            execution.getGoal(),
            execution.getExecutionId())
        .replaceAll("[^\\p{L}\\p{N}+._-]", "_");
  }

  boolean hasTestsToRun() throws SmartflException {
    for (String flag : Set.of("skip", "skipTests", "skipExec", "skipITs")) {
      if (Boolean.parseBoolean(parameter(flag))) {
        return false;
      }
    }
    Xpp3Dom scanned = execution.getConfiguration().getChild("dependenciesToScan");
    return Files.exists(testClasses())
        || (scanned != null && (scanned.getChildCount() > 0 || !evaluate(scanned).isEmpty()));
  }

  Path testClasses() throws SmartflException {
    return module.getBasedir().toPath().resolve(parameter("testClassesDirectory"));
  }

  /** Whether the tests get a JVM of their own. Without one there is nowhere to put the agent. */
  boolean forks() throws SmartflException {
    return changesNeededToFork().isEmpty();
  }

  /** Tells the user how to give the tests a JVM of their own. */
  String howToFork() throws SmartflException {
    List<String> steps = new ArrayList<>();
    changesNeededToFork().forEach((name, value) -> steps.add(howToSet(name, value)));
    return "To give them one of their own, " + String.join(" and ", steps) + ".";
  }

  private Map<String, String> changesNeededToFork() throws SmartflException {
    Map<String, String> changes = new TreeMap<>();
    if (parameter("forkCount").matches("[0.]+C?")) {
      changes.put("forkCount", "1");
    }
    // Surefire 2 has this parameter, and Maven 3.8 uses 2.12.4 where the POM names no version.
    if (parameter("forkMode").matches("never|none")) {
      changes.put("forkMode", "once");
    }
    return changes;
  }

  /** A flag reaches a parameter only if the POM gives that no value of its own. */
  private String howToSet(String name, String value) {
    String configured = execution.getConfiguration().getChild(name).getValue();
    return ("${" + name + "}").equals(configured)
        ? String.format("add -D%s=%s to the command", name, value)
        : String.format(
            "change <%s> to %s where the POM configures %s",
            name, value, execution.getArtifactId());
  }

  /**
   * Appends to this execution's argLine. Setting the property of that name would not do: a POM's
   * own argLine overrides it.
   */
  void addJvmArgument(String argument) throws SmartflException {
    Xpp3Dom argLine = execution.getConfiguration().getChild("argLine");
    // An undefined ${argLine} means nothing when alone, but is kept as text beside other text.
    boolean isEmpty = argLine == null || evaluate(argLine).isEmpty();
    set(element("argLine", (isEmpty ? "" : argLine.getValue() + " ") + quoted(argument)));
  }

  private static String quoted(String argument) {
    char quote = argument.contains("\"") ? '\'' : '"';
    return quote + argument + quote;
  }

  /** Whether the plugin has this version or a later one. */
  boolean hasVersion(String least) {
    return new ComparableVersion(execution.getVersion()).compareTo(new ComparableVersion(least))
        >= 0;
  }

  /** Maven would fail the build for a parameter that this version of the plugin lacks. */
  void setIfKnown(String name, String value) {
    if (execution.getMojoDescriptor().getParameterMap().containsKey(name)) {
      set(element(name, value));
    }
  }

  void setList(String name, List<String> values) {
    Xpp3Dom list = new Xpp3Dom(name);
    values.forEach(value -> list.addChild(element("item", value)));
    set(list);
  }

  /** Works on a copy, since the POM's model may share the configuration. */
  private void set(Xpp3Dom parameter) {
    Xpp3Dom configuration = new Xpp3Dom("configuration");
    for (Xpp3Dom other : execution.getConfiguration().getChildren()) {
      if (!other.getName().equals(parameter.getName())) {
        configuration.addChild(new Xpp3Dom(other));
      }
    }
    configuration.addChild(parameter);
    execution.setConfiguration(configuration);
  }

  private static Xpp3Dom element(String name, String value) {
    Xpp3Dom element = new Xpp3Dom(name);
    element.setValue(value);
    return element;
  }

  /** The items that the mojo will be given, whether they are elements or separated by commas. */
  List<String> listParameter(String name) throws SmartflException {
    Xpp3Dom list = execution.getConfiguration().getChild(name);
    List<String> items = new ArrayList<>();
    if (list != null && list.getChildCount() > 0) {
      for (Xpp3Dom item : list.getChildren()) {
        items.add(evaluate(item));
      }
    } else if (!parameter(name).isEmpty()) {
      items.addAll(List.of(parameter(name).split(",", -1)));
    }
    return items;
  }

  /** The value that the mojo will be given, or empty. */
  String parameter(String name) throws SmartflException {
    Xpp3Dom element = execution.getConfiguration().getChild(name);
    if (element == null) {
      return "";
    }
    String value = evaluate(element);
    return value.isEmpty() ? evaluate(element.getAttribute("default-value")) : value;
  }

  private String evaluate(Xpp3Dom element) throws SmartflException {
    return evaluate(element.getValue());
  }

  private String evaluate(String expression) throws SmartflException {
    try {
      return Objects.toString(evaluator.evaluate(expression), "");
    } catch (ExpressionEvaluationException e) {
      throw new SmartflException(
          String.format(
              "Cannot read the configuration of %s in %s (%s). Correct it in the POM.",
              execution.getArtifactId(), module.getArtifactId(), e.getMessage()));
    }
  }
}
