package dev.smartfl.internal.compiler;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds where the build has put the classes of a source file, and how it compiled them. */
public final class BuildOutputs implements Closeable {
  /** Which of the project's code a class belongs to. */
  public enum Scope {
    MAIN,
    TEST
  }

  public final List<Compilation> compilations;
  public final List<ClassRoot> classPath;

  /** The project's own folders and jars, whether or not they are on the class path. */
  public final List<ClassRoot> all = new ArrayList<>();

  final TestJvm jvm;
  private final List<ClassRoot> mainOutputs;
  private final Map<Path, ClassRoot> roots = new HashMap<>();

  /** There are no compilations on the command line, where no build describes itself. */
  public BuildOutputs(TestJvm jvm, List<Compilation> compilations) {
    this.jvm = jvm;
    this.compilations = compilations;
    classPath = rootsAt(jvm.classPath);
    mainOutputs = rootsAt(jvm.mainClasses);
    all.addAll(mainOutputs);
    all.addAll(rootsAt(jvm.testClasses));
    classPath.stream().filter(root -> root.isFolder).forEach(all::add);
  }

  public ClassRoot rootAt(Path path) {
    return roots.computeIfAbsent(path.normalize(), ClassRoot::new);
  }

  private List<ClassRoot> rootsAt(List<Path> paths) {
    return paths.stream().map(this::rootAt).collect(Collectors.toList());
  }

  Optional<Compilation> compilationOf(ClassRoot output) {
    return compilations.stream()
        .filter(it -> it.output.toPath().normalize().equals(output.path))
        .findFirst();
  }

  /** The output that holds a class. Where several modules have one, it is the source's own. */
  public @Nullable ClassRoot outputOf(Path source, String className, Scope scope)
      throws IOException {
    List<ClassRoot> candidates = new ArrayList<>();
    for (ClassRoot root : all) {
      if (root.read(className + ".class") != null) {
        candidates.add(root);
      }
    }
    return closest(candidates, source, className, scope);
  }

  /** The folder that would hold a class if its source had not been deleted. */
  public @Nullable ClassRoot outputOfDeleted(Path source, String className, Scope scope)
      throws IOException {
    List<ClassRoot> candidates = new ArrayList<>(all);
    candidates.removeIf(root -> !root.isFolder || scopeOf(root) != scope);
    return closest(candidates, source, className, scope);
  }

  private Scope scopeOf(ClassRoot root) {
    return mainOutputs.contains(root) ? Scope.MAIN : Scope.TEST;
  }

  /** The module counts first, then the scope, and then whether the class's package is there. */
  private @Nullable ClassRoot closest(
      List<ClassRoot> candidates, Path source, String className, Scope scope) throws IOException {
    String packageFolder = className.substring(0, className.lastIndexOf('/') + 1);
    ClassRoot best = null;
    int bestFit = -1;
    for (ClassRoot root : candidates) {
      int fit = 4 * root.nearnessTo(source) + (scopeOf(root) == scope ? 2 : 0);
      fit += Files.isDirectory(root.path.resolve(packageFolder)) ? 1 : 0;
      if (fit > bestFit) {
        best = root;
        bestFit = fit;
      }
    }
    return best;
  }

  /**
   * Where the tests load an output's file from: the output itself, or a jar that was made of it.
   */
  public @Nullable ClassRoot onClassPath(ClassRoot output, String name) throws IOException {
    if (classPath.contains(output)) {
      return output;
    }
    byte[] built = output.read(name);
    for (ClassRoot root : classPath) {
      if (built != null && Arrays.equals(root.read(name), built)) {
        return root;
      }
    }
    return null;
  }

  /** The same for a file that the output lacks, by any class that it has. */
  public @Nullable ClassRoot onClassPath(ClassRoot output) throws IOException {
    List<String> classes = output.classFiles();
    return onClassPath(output, classes.isEmpty() ? "" : classes.get(classes.size() - 1));
  }

  @Override
  public void close() throws IOException {
    for (ClassRoot root : roots.values()) {
      root.close();
    }
  }
}
