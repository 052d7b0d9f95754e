package dev.smartfl.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What one module's POM tells its compilers about the sources. */
final class SourceSettings {
  private static final String JAVA_COMPILER = "org.apache.maven.plugins:maven-compiler-plugin";
  private static final String KOTLIN_COMPILER = "org.jetbrains.kotlin:kotlin-maven-plugin";

  /** The compilers of these languages do not always tell Maven of their folders. */
  private static final List<String> OTHER_LANGUAGES = List.of("kotlin", "groovy", "scala");

  private final MavenProject module;

  SourceSettings(MavenProject module) {
    this.module = module;
  }

  List<Path> mainFolders() {
    List<Path> folders = folders(module.getCompileSourceRoots(), "src/main/", "compile", "compile");
    // The compiler names it only when it runs, which -pl may prevent.
    folders.add(buildFolder().resolve("generated-sources/annotations"));
    return folders;
  }

  /** Those of the main folders that the build writes. */
  List<Path> generatedFolders() {
    List<Path> folders = mainFolders();
    folders.removeIf(folder -> !folder.startsWith(buildFolder()));
    return folders;
  }

  private Path buildFolder() {
    return module.getBasedir().toPath().resolve(module.getBuild().getDirectory()).normalize();
  }

  List<Path> testFolders() {
    return folders(module.getTestCompileSourceRoots(), "src/test/", "testCompile", "test-compile");
  }

  private List<Path> folders(
      List<String> knownToMaven, String parent, String javaGoal, String kotlinGoal) {
    List<String> names = new ArrayList<>(knownToMaven);
    OTHER_LANGUAGES.forEach(language -> names.add(parent + language));
    // An execution may compile other folders, as for one release of a multi-release jar.
    Stream.concat(
            parameter(JAVA_COMPILER, javaGoal, "compileSourceRoots"),
            parameter(KOTLIN_COMPILER, kotlinGoal, "sourceDirs"))
        .flatMap(list -> Stream.of(list.getChildren()))
        .map(Xpp3Dom::getValue)
        .filter(Objects::nonNull)
        .forEach(names::add);
    List<Path> folders = new ArrayList<>();
    names.forEach(name -> folders.add(module.getBasedir().toPath().resolve(name).normalize()));
    return folders;
  }

  Optional<String> encoding() {
    return Stream.concat(
            parameter(JAVA_COMPILER, "compile", "encoding").map(Xpp3Dom::getValue),
            Stream.of("encoding", "project.build.sourceEncoding")
                .map(module.getProperties()::getProperty))
        .filter(name -> name != null && !name.isBlank() && !name.contains("${"))
        .findFirst();
  }

  /** A parameter as each execution of a goal has it, and then as the plugin itself does. */
  private Stream<Xpp3Dom> parameter(String pluginKey, String goal, String name) {
    Plugin plugin = module.getPlugin(pluginKey);
    if (plugin == null) {
      return Stream.empty();
    }
    Stream<Object> ofExecutions =
        plugin.getExecutions().stream()
            .filter(execution -> execution.getGoals().contains(goal))
            .map(execution -> execution.getConfiguration());
    return Stream.concat(ofExecutions, Stream.ofNullable(plugin.getConfiguration()))
        .filter(Objects::nonNull)
        .map(configuration -> ((Xpp3Dom) configuration).getChild(name))
        .filter(Objects::nonNull);
  }
}
