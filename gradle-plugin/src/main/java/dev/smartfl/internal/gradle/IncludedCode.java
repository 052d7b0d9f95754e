package dev.smartfl.internal.gradle;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gradle.api.Project;
import org.gradle.api.artifacts.ArtifactView;
import org.gradle.api.artifacts.ResolvableDependencies;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.attributes.Category;
import org.gradle.api.attributes.LibraryElements;
import org.gradle.api.attributes.VerificationType;
import org.gradle.api.file.FileCollection;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.Test;
import org.jspecify.annotations.Nullable;

/**
 * The code of the projects that a test task depends on, in a composite build. A plugin cannot see
 * another build's source sets, so this asks for the variants that its projects publish.
 */
final class IncludedCode {
  private final FileCollection classFolders;
  private final FileCollection sourceFolders;

  IncludedCode(Test test) {
    ObjectFactory objects = test.getProject().getObjects();
    classFolders = resolvedLater(test, dependencies -> classesView(dependencies, objects));
    sourceFolders = resolvedLater(test, dependencies -> sourcesView(dependencies, objects));
  }

  private static FileCollection resolvedLater(
      Test test, Function<ResolvableDependencies, ArtifactView> view) {
    Project project = test.getProject();
    Supplier<Object> files =
        () -> {
          boolean isComposite =
              project.getGradle().getParent() != null
                  || !project.getGradle().getIncludedBuilds().isEmpty();
          SourceSet tests = isComposite ? sourceSetOf(test, project) : null;
          if (tests == null) {
            return List.of();
          }
          String runtime = tests.getRuntimeClasspathConfigurationName();
          return view.apply(project.getConfigurations().getByName(runtime).getIncoming())
              .getFiles();
        };
    return project.files((Callable<Object>) () -> Guard.get(files, List.of()));
  }

  /** The source set with the task's name, as a test suite has it, or else the usual one. */
  private static @Nullable SourceSet sourceSetOf(Test test, Project project) {
    SourceSetContainer all = project.getExtensions().findByType(SourceSetContainer.class);
    if (all == null) {
      return null;
    }
    SourceSet own = all.findByName(test.getName());
    return own != null ? own : all.findByName(SourceSet.TEST_SOURCE_SET_NAME);
  }

  private static ArtifactView classesView(
      ResolvableDependencies dependencies, ObjectFactory objects) {
    return dependencies.artifactView(
        view ->
            ofProjects(view)
                .getAttributes()
                .attribute(
                    LibraryElements.LIBRARY_ELEMENTS_ATTRIBUTE,
                    objects.named(LibraryElements.class, LibraryElements.CLASSES)));
  }

  private static ArtifactView sourcesView(
      ResolvableDependencies dependencies, ObjectFactory objects) {
    return dependencies.artifactView(
        view ->
            ofProjects(view)
                .withVariantReselection()
                .getAttributes()
                .attribute(
                    Category.CATEGORY_ATTRIBUTE,
                    objects.named(Category.class, Category.VERIFICATION))
                .attribute(
                    VerificationType.VERIFICATION_TYPE_ATTRIBUTE,
                    objects.named(VerificationType.class, VerificationType.MAIN_SOURCES)));
  }

  private static ArtifactView.ViewConfiguration ofProjects(ArtifactView.ViewConfiguration view) {
    return view.lenient(true).componentFilter(ProjectComponentIdentifier.class::isInstance);
  }

  /** The class folders of {@code main}, which are told by the names that Gradle gives them. */
  List<Path> classes() {
    List<Path> folders = paths(classFolders);
    folders.removeIf(folder -> !folder.endsWith(SourceSet.MAIN_SOURCE_SET_NAME));
    return folders;
  }

  List<Path> sources() {
    return paths(sourceFolders);
  }

  /**
   * The source folders inside a build folder, which is one that holds {@code classes/java/main}.
   */
  List<Path> generatedSources() {
    List<Path> builds =
        classes().stream()
            .filter(folder -> folder.resolve("../..").normalize().endsWith("classes"))
            .map(folder -> folder.resolve("../../..").normalize())
            .collect(Collectors.toList());
    List<Path> folders = sources();
    folders.removeIf(folder -> builds.stream().noneMatch(folder::startsWith));
    return folders;
  }

  private static List<Path> paths(FileCollection files) {
    return files.getFiles().stream().map(File::toPath).collect(Collectors.toList());
  }
}
