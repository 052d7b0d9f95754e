package dev.smartfl.internal.agent.scope;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of some folders and jars hold a class. It goes by name and not by origin, because a
 * build may hand one module's classes to another as a jar.
 */
final class ClassRoots {
  private final List<ClassRoot> folders = new ArrayList<>();
  private final List<ClassRoot> jars = new ArrayList<>();
  private final Map<String, Map<String, List<ClassRoot>>> foldersByPackageAndFile = new HashMap<>();
  private @Nullable Map<String, Set<String>> classesBySimpleName;

  ClassRoots(List<String> paths) {
    for (String path : paths) {
      for (ClassRoot root : ClassRoot.at(new File(path))) {
        (root.isJar() ? jars : folders).add(root);
      }
    }
  }

  boolean contains(String className) {
    return !holding(className).isEmpty();
  }

  synchronized List<ClassRoot> holding(String className) {
    int nameStart = className.lastIndexOf('/') + 1;
    List<ClassRoot> found =
        new ArrayList<>(
            foldersByFile(className.substring(0, nameStart))
                .getOrDefault(className.substring(nameStart) + ".class", Collections.emptyList()));
    for (ClassRoot jar : jars) {
      if (jar.holds(className)) {
        found.add(jar);
      }
    }
    return found;
  }

  private Map<String, List<ClassRoot>> foldersByFile(String packagePath) {
    Map<String, List<ClassRoot>> byFile = foldersByPackageAndFile.get(packagePath);
    if (byFile == null) {
      byFile = new HashMap<>();
      for (ClassRoot folder : folders) {
        for (String file : folder.filesIn(packagePath)) {
          byFile.computeIfAbsent(file, unused -> new ArrayList<>()).add(folder);
        }
      }
      foldersByPackageAndFile.put(packagePath, byFile);
    }
    return byFile;
  }

  /** The classes with this one's simple name, in any package. The first call lists every root. */
  synchronized Set<String> withSimpleNameOf(String className) {
    if (classesBySimpleName == null) {
      classesBySimpleName = new HashMap<>();
      for (List<ClassRoot> roots : Arrays.asList(folders, jars)) {
        for (ClassRoot root : roots) {
          for (String name : root.allClasses()) {
            classesBySimpleName
                .computeIfAbsent(simpleName(name), unused -> new TreeSet<>())
                .add(name);
          }
        }
      }
    }
    return classesBySimpleName.getOrDefault(simpleName(className), Collections.emptySet());
  }

  private static String simpleName(String className) {
    return className.substring(className.lastIndexOf('/') + 1);
  }
}
