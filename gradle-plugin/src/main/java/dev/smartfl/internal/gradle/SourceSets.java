package dev.smartfl.internal.gradle;

import java.io.File;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.compile.JavaCompile;

/** Notes where a project's source sets keep their classes and sources. */
final class SourceSets {
  private final Project project;
  private final SessionService.Settings settings;

  SourceSets(Project project, SessionService.Settings settings) {
    this.project = project;
    this.settings = settings;
  }

  /** Only {@code main} is ranked. Fixtures and other source sets are trusted, as tests are. */
  void add(SourceSet sourceSet) {
    // These are bare paths, so that one project's tests do not make Gradle compile every other
    // project.
    var classes = later(() -> sourceSet.getOutput().getClassesDirs().getFiles());
    var sources = later(() -> sourcesOf(sourceSet));
    if (SourceSet.isMain(sourceSet)) {
      settings.getClasses().addAll(classes);
      settings.getSources().addAll(sources);
      settings.getGeneratedSources().addAll(later(() -> generatedSourcesOf(sourceSet)));
      settings
          .getEncodings()
          .add(project.provider(() -> Guard.get(() -> encodingOf(sourceSet), "")).orElse(""));
    } else {
      settings.getTestClasses().addAll(classes);
      settings.getTestSources().addAll(sources);
    }
  }

  private Provider<Set<File>> later(Supplier<Set<File>> folders) {
    return project.provider(() -> Guard.get(folders, new LinkedHashSet<>()));
  }

  private static Set<File> sourcesOf(SourceSet sourceSet) {
    Set<File> folders = new LinkedHashSet<>(sourceSet.getAllJava().getSrcDirs());
    folders.addAll(sourceSet.getAllSource().getSrcDirs());
    folders.addAll(sourceSet.getOutput().getGeneratedSourcesDirs().getFiles());
    return folders;
  }

  private Set<File> generatedSourcesOf(SourceSet sourceSet) {
    File build = project.getLayout().getBuildDirectory().get().getAsFile();
    Set<File> folders = sourcesOf(sourceSet);
    folders.removeIf(folder -> !folder.toPath().startsWith(build.toPath()));
    return folders;
  }

  private String encodingOf(SourceSet sourceSet) {
    var compile = project.getTasks().named(sourceSet.getCompileJavaTaskName(), JavaCompile.class);
    return compile.get().getOptions().getEncoding();
  }
}
