package dev.smartfl.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartfl.internal.compiler.Compilation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.SessionData;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** An execution of the Java compiler's plugin, as it starts. */
final class CompilerExecution {
  /** From this release on, javac looks for processors on the class path only if it is told to. */
  private static final int FIRST_JAVA_WITHOUT_DISCOVERY = 23;

  private static final Pattern VERSION = Pattern.compile("(?m)^javac (?:1\\.)?(\\d+)");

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

  /** Maven sets a module's dependencies anew for each goal, so they must be read as it starts. */
  private List<File> classPathNow() {
    try {
      List<String> entries =
          isOfTests() ? module.getTestClasspathElements() : module.getCompileClasspathElements();
      return entries.stream().map(File::new).collect(Collectors.toList());
    } catch (DependencyResolutionRequiredException e) {
      return List.of();
    }
  }

  /** It is empty if the settings cannot be worked out. The class files must then show them. */
  Optional<Compilation> compilation() {
    var build = module.getBuild();
    File output =
        new File(isOfTests() ? build.getTestOutputDirectory() : build.getOutputDirectory());
    try {
      List<String> arguments = arguments();
      Optional<File> javac = javac();
      int release = javac.isPresent() ? releaseOf(javac.get()) : Runtime.version().feature();
      Compilation compilation =
          new Compilation(output, classPath, processorPath(arguments, release), arguments);
      compilation.javac = javac.orElse(null);
      compilation.javacRelease = release;
      for (Resource folder : isOfTests() ? module.getTestResources() : module.getResources()) {
        if (folder.getTargetPath() == null) {
          Path path = module.getBasedir().toPath().resolve(folder.getDirectory());
          compilation.resourceOutputs.put(path.toFile().getCanonicalFile(), output);
        }
      }
      return Optional.of(compilation);
    } catch (ComponentLookupException
        | DependencyResolutionException
        | ExpressionEvaluationException
        | IOException
        | RuntimeException
        | LinkageError e) {
      return Optional.empty();
    }
  }

  /** The arguments that the plugin's parameters stand for, as far as they shape the classes. */
  private List<String> arguments() throws ExpressionEvaluationException {
    List<String> arguments = values("compilerArgs");
    arguments.add(value(forGoal("compilerArgument", "testCompilerArgument")));
    for (Xpp3Dom entry : children(forGoal("compilerArguments", "testCompilerArguments"))) {
      String name = entry.getName().startsWith("-") ? entry.getName() : "-" + entry.getName();
      String value = evaluated(entry);
      boolean isForProcessors = name.startsWith("-A") && !value.isEmpty();
      arguments.addAll(isForProcessors ? List.of(name + "=" + value) : List.of(name, value));
    }
    if (Boolean.parseBoolean(value("parameters"))) {
      arguments.add("-parameters");
    }
    if (Boolean.parseBoolean(value("enablePreview"))) {
      arguments.add("--enable-preview");
    }
    String release = value(forGoal("release", "testRelease"));
    if (!release.isEmpty()) {
      arguments.addAll(List.of("--release", release));
    }
    List<String> processors = values("annotationProcessors");
    if (!processors.isEmpty()) {
      arguments.addAll(List.of("-processor", String.join(",", processors)));
    }
    arguments.removeIf(String::isEmpty);
    return arguments;
  }

  /** Chooses between a parameter and the one that replaces it for tests, if that is set. */
  private String forGoal(String general, String ofTests) throws ExpressionEvaluationException {
    boolean isSet = !value(ofTests).isEmpty() || children(ofTests).length > 0;
    return isOfTests() && isSet ? ofTests : general;
  }

  /** The javac that an option or a toolchain names. Without one, Maven's own JDK compiles. */
  @SuppressWarnings("deprecation") // An execution listener has no other way to a component.
  private Optional<File> javac() throws ComponentLookupException, ExpressionEvaluationException {
    ToolchainManager toolchains = session.getContainer().lookup(ToolchainManager.class);
    // A toolchain is kept for each module, and by now the session has moved on to another.
    MavenSession ofModule = session.clone();
    ofModule.setCurrentProject(module);
    Map<String, String> requirements = new HashMap<>();
    for (Xpp3Dom requirement : children("jdkToolchain")) {
      requirements.put(requirement.getName(), evaluated(requirement));
    }
    List<Toolchain> required =
        requirements.isEmpty()
            ? List.of()
            : toolchains.getToolchains(ofModule, "jdk", requirements);
    Toolchain toolchain =
        required.isEmpty()
            ? toolchains.getToolchainFromBuildContext("jdk", ofModule)
            : required.get(0);
    String executable = value("executable");
    if (!executable.isEmpty() && (toolchain != null || Boolean.parseBoolean(value("fork")))) {
      return Optional.of(new File(executable)).filter(File::isFile).map(File::getAbsoluteFile);
    }
    return Optional.ofNullable(toolchain).map(it -> it.findTool("javac")).map(File::new);
  }

  /** Not every JDK has a file that names its release, so javac is asked, once for all modules. */
  private int releaseOf(File javac) throws IOException {
    SessionData data = session.getRepositorySession().getData();
    String key = "dev.smartfl.release of " + javac;
    if (data.get(key) == null) {
      Process process =
          new ProcessBuilder(javac.getPath(), "-version").redirectErrorStream(true).start();
      process.getOutputStream().close();
      Matcher version = VERSION.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
      data.set(key, version.find() ? Integer.parseInt(version.group(1)) : 0);
    }
    return (Integer) data.get(key);
  }

  @SuppressWarnings("deprecation") // An execution listener has no other way to a component.
  private List<File> processorPath(List<String> arguments, int javacRelease)
      throws ComponentLookupException,
          DependencyResolutionException,
          ExpressionEvaluationException {
    String mode = value("proc");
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
      return isAsked || javacRelease < FIRST_JAVA_WITHOUT_DISCOVERY ? classPath : List.of();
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

  private String value(String parameter) throws ExpressionEvaluationException {
    return text(execution.getConfiguration(), parameter);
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
