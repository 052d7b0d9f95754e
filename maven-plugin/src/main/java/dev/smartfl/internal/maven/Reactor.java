package dev.smartfl.internal.maven;

import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RecordedCode;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Where all the modules keep their classes and sources, and where the one report goes. */
final class Reactor {
  private final MavenProject root;
  private final Set<Path> classes = new LinkedHashSet<>();
  private final Set<Path> testClasses = new LinkedHashSet<>();
  private final Set<Path> sources = new LinkedHashSet<>();
  private final Set<Path> generatedSources = new LinkedHashSet<>();
  private final Set<Path> testSources = new LinkedHashSet<>();
  private final Set<String> encodings = new LinkedHashSet<>();

  Reactor(MavenSession session) {
    root = rootOf(session);
    // This includes the modules that -pl leaves out, since the fault may be in one of them.
    session.getAllProjects().forEach(this::add);
  }

  /** The project that Maven was started in, which under -pl is not the top-level one. */
  static MavenProject rootOf(MavenSession session) {
    return session.getAllProjects().stream()
        .filter(MavenProject::isExecutionRoot)
        .findFirst()
        .orElse(session.getTopLevelProject());
  }

  /** Notes a module's folders as they are now. Plugins add source folders as the build goes. */
  void add(MavenProject module) {
    if (module.getBasedir() == null) {
      return;
    }
    Path base = module.getBasedir().toPath();
    classes.add(base.resolve(module.getBuild().getOutputDirectory()));
    testClasses.add(base.resolve(module.getBuild().getTestOutputDirectory()));
    SourceSettings settings = new SourceSettings(module);
    sources.addAll(settings.mainFolders());
    generatedSources.addAll(settings.generatedFolders());
    testSources.addAll(settings.testFolders());
    if (!module.getPackaging().equals("pom")) {
      settings.encoding().ifPresent(encodings::add);
    }
  }

  /** The code of all modules, and a folder of tests that an execution may name by itself. */
  RecordedCode codeWith(Path ownTestClasses) {
    Set<Path> allTestClasses = new LinkedHashSet<>(testClasses);
    allTestClasses.add(ownTestClasses);
    return new RecordedCode(classes, allTestClasses, generatedSources);
  }

  Path reportFolder() {
    return Path.of(root.getBuild().getDirectory(), "smartfl");
  }

  Request newRequest(Options options) {
    return new Request(root.getBasedir().toPath(), reportFolder(), options)
        .addSources(sources)
        .addTestSources(testSources)
        .addEncodings(encodings);
  }
}
