package dev.smartfl.internal.undo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds where on a class path the build has put what it made of a file. */
final class Homes implements Closeable {
  private static final int FIRST_VERSIONED_RELEASE = 9;
  private static final int LAST_VERSIONED_RELEASE = 40;

  final List<Root> classPath;
  private final List<Root> outputs = new ArrayList<>();
  private final List<Root> mainOutputs;
  private final Map<Path, Root> roots = new HashMap<>();

  Homes(TestJvm jvm) {
    classPath = rootsAt(jvm.classPath);
    mainOutputs = rootsAt(jvm.mainClasses);
    outputs.addAll(mainOutputs);
    outputs.addAll(rootsAt(jvm.testClasses));
    classPath.stream().filter(root -> root.isFolder).forEach(outputs::add);
  }

  List<Root> rootsAt(List<Path> paths) {
    return paths.stream()
        .map(path -> roots.computeIfAbsent(path.normalize(), Root::new))
        .collect(Collectors.toList());
  }

  /** The folder or jar that a source file is compiled to, or null. */
  Root outputOf(LaidFile file) throws IOException {
    boolean isGone = file.classesNow.isEmpty();
    if (isGone && file.classesThen.isEmpty()) {
      return null;
    }
    String name = (isGone ? file.classesThen : file.classesNow).get(0);
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    Root best = null;
    int bestFit = -1;
    for (Root root : outputs) {
      boolean isOfItsKind = mainOutputs.contains(root) == (file.kind == LaidFile.Kind.MAIN);
      if (isGone ? isOfItsKind && root.hasFolder("") : root.read(name + ".class") != null) {
        int fit = 4 * root.nearnessTo(file.location) + (isOfItsKind ? 2 : 0);
        fit += root.hasFolder(folder) ? 1 : 0;
        best = fit > bestFit ? root : best;
        bestFit = Math.max(fit, bestFit);
      }
    }
    return best;
  }

  /** The same on the class path, where a build may give it as a jar. Null if it is not there. */
  Root homeOf(LaidFile file) throws IOException, NotLaidException {
    Root output = outputOf(file);
    if (output == null || classPath.contains(output)) {
      return output;
    }
    String sample = file.classesNow.isEmpty() ? null : file.classesNow.get(0) + ".class";
    for (Root root : classPath) {
      boolean isItsJar =
          sample == null
              ? !root.isFolder && root.nearnessTo(file.location) >= output.nearnessTo(file.location)
              : Arrays.equals(root.read(sample), output.read(sample));
      if (isItsJar) {
        requireOneRelease(root, sample);
        return root;
      }
    }
    return null;
  }

  private static void requireOneRelease(Root jar, String name)
      throws IOException, NotLaidException {
    for (int release = FIRST_VERSIONED_RELEASE; release <= LAST_VERSIONED_RELEASE; release++) {
      if (jar.read("META-INF/versions/" + release + "/" + name) != null) {
        throw new NotLaidException("its class has several releases in one jar");
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Root root : roots.values()) {
      root.close();
    }
  }
}
