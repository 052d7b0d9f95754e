package dev.smartfl.internal.agent;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Tells whether some folders and jars hold a class. It goes by name and not by origin, because a
 * build may hand one module's classes to another as a jar.
 */
final class ClassRoots {
  private final List<File> folders = new ArrayList<>();
  private final Set<String> filesInJars = new HashSet<>();
  private final Map<String, Set<String>> filesByPackage = new HashMap<>();

  ClassRoots(List<String> roots) {
    for (String path : roots) {
      File root = new File(path);
      if (root.isFile()) {
        addJar(root);
      } else {
        folders.add(root);
      }
    }
  }

  private void addJar(File file) {
    try (ZipFile jar = new ZipFile(file)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        filesInJars.add(entry.getName());
      }
    } catch (IOException e) {
      // The JVM cannot load classes from it either.
    }
  }

  synchronized boolean contains(String className) {
    String file = className + ".class";
    int nameStart = className.lastIndexOf('/') + 1;
    return filesInJars.contains(file)
        || filesIn(file.substring(0, nameStart)).contains(file.substring(nameStart));
  }

  private Set<String> filesIn(String packagePath) {
    Set<String> files = filesByPackage.get(packagePath);
    if (files == null) {
      files = new HashSet<>();
      for (File folder : folders) {
        String[] names = new File(folder, packagePath).list();
        if (names != null) {
          Collections.addAll(files, names);
        }
      }
      filesByPackage.put(packagePath, files);
    }
    return files;
  }
}
