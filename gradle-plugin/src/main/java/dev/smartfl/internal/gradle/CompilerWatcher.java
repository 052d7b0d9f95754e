package dev.smartfl.internal.gradle;

import dev.smartfl.internal.compiler.Compilation;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.jvm.toolchain.JavaCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Notes how a task compiles. It poses as an onlyIf condition that always holds, because Gradle asks
 * those even if the task is up to date, and leaves them out of its cache key.
 */
final class CompilerWatcher implements Spec<Task> {
  private final Provider<SessionService> build;
  private @Nullable Provider<Map<File, File>> resourceOutputs;

  CompilerWatcher(Provider<SessionService> build) {
    this.build = build;
  }

  static void attach(JavaCompile compiler, Provider<SessionService> build) {
    compiler.usesService(build);
    Project project = compiler.getProject();
    CompilerWatcher watcher = new CompilerWatcher(build);
    // A running task must not read its project, so the configuration cache stores this value.
    watcher.resourceOutputs =
        project.provider(
            () -> Guard.get(() -> resourceOutputsOf(project, compiler.getName()), Map.of()));
    compiler.onlyIf(watcher);
  }

  @Override
  public boolean isSatisfiedBy(Task task) {
    Guard.run(
        () -> {
          SessionService recorded = build.get();
          compilationOf((JavaCompile) task).ifPresent(recorded::note);
        });
    return true;
  }

  private Optional<Compilation> compilationOf(JavaCompile compiler) {
    try {
      CompileOptions options = compiler.getOptions();
      List<String> arguments = new ArrayList<>(options.getAllCompilerArgs());
      if (options.getRelease().isPresent()) {
        arguments.addAll(List.of("--release", options.getRelease().get().toString()));
      }
      FileCollection path = options.getAnnotationProcessorPath();
      Set<File> processors =
          path == null || arguments.contains("-proc:none") ? Set.of() : path.getFiles();
      File output = compiler.getDestinationDirectory().get().getAsFile();
      Compilation compilation =
          new Compilation(output, compiler.getClasspath().getFiles(), processors, arguments);
      JavaCompiler javac = compiler.getJavaCompiler().getOrNull();
      if (javac != null) {
        compilation.javac = javac.getExecutablePath().getAsFile();
        compilation.javacRelease = javac.getMetadata().getLanguageVersion().asInt();
      }
      if (resourceOutputs != null) {
        for (Map.Entry<File, File> folder : resourceOutputs.get().entrySet()) {
          compilation.resourceOutputs.put(folder.getKey().getCanonicalFile(), folder.getValue());
        }
      }
      return Optional.of(compilation);
    } catch (IOException | RuntimeException e) {
      // Either the task fails for the same reason, or its class files must show the settings.
      return Optional.empty();
    }
  }

  private static Map<File, File> resourceOutputsOf(Project project, String compileTask) {
    Map<File, File> outputs = new HashMap<>();
    SourceSetContainer all = project.getExtensions().findByType(SourceSetContainer.class);
    for (SourceSet sourceSet : all == null ? List.<SourceSet>of() : all) {
      File output = sourceSet.getOutput().getResourcesDir();
      if (output != null && sourceSet.getCompileJavaTaskName().equals(compileTask)) {
        sourceSet.getResources().getSrcDirs().forEach(folder -> outputs.put(folder, output));
      }
    }
    return outputs;
  }
}
