package dev.smartfl.internal.maven;

import dev.smartfl.internal.undo.Compilation;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** An execution of the Java compiler's plugin, as it starts. */
final class CompilerExecution {
  /** From this release on, javac looks for processors on the class path only if it is told to. */
  private static final int FIRST_JAVA_WITHOUT_DISCOVERY = 23;

  private final MavenSession session;
  private final MavenProject module;
  private final MojoExecution execution;
  private final List<File> classPath;

  CompilerExecution(ExecutionEvent event) {
    session = event.getSession();
    module = event.getProject();
    execution = event.getMojoExecution();
    classPath = classPathNow();
  }

  static boolean isOne(MojoExecution execution) {
    return execution.getArtifactId().equals("maven-compiler-plugin")
        && execution.getGoal().matches("compile|testCompile");
  }

  private boolean isOfTests() {
    return execution.getGoal().equals("testCompile");
  }

  /** A module has its dependencies only for the goal that is running. */
  private List<File> classPathNow() {
    try {
      List<String> entries =
          isOfTests() ? module.getTestClasspathElements() : module.getCompileClasspathElements();
      return entries.stream().map(File::new).collect(Collectors.toList());
    } catch (DependencyResolutionRequiredException e) {
      return List.of();
    }
  }

  /** Empty if its settings cannot be worked out, so that the tests' class path must do. */
  Optional<Compilation> compilation() {
    var build = module.getBuild();
    File output =
        new File(isOfTests() ? build.getTestOutputDirectory() : build.getOutputDirectory());
    try {
      List<String> arguments = values("compilerArgs");
      List<String> processors = values("annotationProcessors");
      if (!processors.isEmpty()) {
        arguments.addAll(List.of("-processor", String.join(",", processors)));
      }
      return Optional.of(new Compilation(output, classPath, processorPath(arguments), arguments));
    } catch (ComponentLookupException
        | DependencyResolutionException
        | ExpressionEvaluationException
        | RuntimeException
        | LinkageError e) {
      return Optional.empty();
    }
  }

  @SuppressWarnings("deprecation") // An execution listener has no other way to a component.
  private List<File> processorPath(List<String> arguments)
      throws ComponentLookupException,
          DependencyResolutionException,
          ExpressionEvaluationException {
    String mode = text(execution.getConfiguration(), "proc");
    if (mode.equals("none") || arguments.contains("-proc:none")) {
      return List.of();
    }
    CollectRequest wanted =
        new CollectRequest().setRepositories(module.getRemoteProjectRepositories());
    for (Xpp3Dom path : children("annotationProcessorPaths")) {
      String group = text(path, "groupId");
      String name = text(path, "artifactId");
      String version =
          text(path, "version").isEmpty() ? managedVersion(group, name) : text(path, "version");
      var artifact = new DefaultArtifact(group, name, text(path, "classifier"), "jar", version);
      wanted.addDependency(new Dependency(artifact, "runtime"));
    }
    if (wanted.getDependencies().isEmpty()) {
      boolean isAsked =
          !mode.isEmpty() || arguments.contains("-proc:full") || arguments.contains("-processor");
      return isAsked || Runtime.version().feature() < FIRST_JAVA_WITHOUT_DISCOVERY
          ? classPath
          : List.of();
    }
    // The build has fetched them already.
    var offline =
        new DefaultRepositorySystemSession(session.getRepositorySession()).setOffline(true);
    return session
        .getContainer()
        .lookup(RepositorySystem.class)
        .resolveDependencies(offline, new DependencyRequest(wanted, null))
        .getArtifactResults()
        .stream()
        .map(result -> result.getArtifact().getFile())
        .collect(Collectors.toList());
  }

  private String managedVersion(String group, String name) {
    return Stream.ofNullable(module.getDependencyManagement())
        .map(DependencyManagement::getDependencies)
        .flatMap(List::stream)
        .filter(
            managed -> managed.getGroupId().equals(group) && managed.getArtifactId().equals(name))
        .map(managed -> managed.getVersion())
        .findFirst()
        .orElse("");
  }

  private Xpp3Dom[] children(String parameter) {
    Xpp3Dom list = execution.getConfiguration().getChild(parameter);
    return list == null ? new Xpp3Dom[0] : list.getChildren();
  }

  private List<String> values(String parameter) throws ExpressionEvaluationException {
    List<String> values = new ArrayList<>();
    for (Xpp3Dom item : children(parameter)) {
      values.add(evaluated(item));
    }
    return values;
  }

  private String text(Xpp3Dom parent, String name) throws ExpressionEvaluationException {
    return parent.getChild(name) == null ? "" : evaluated(parent.getChild(name));
  }

  private String evaluated(Xpp3Dom element) throws ExpressionEvaluationException {
    Object value =
        new PluginParameterExpressionEvaluator(session, execution).evaluate(element.getValue());
    return value == null ? "" : value.toString().strip();
  }
}
