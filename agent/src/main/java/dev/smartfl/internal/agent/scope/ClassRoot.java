package dev.smartfl.internal.agent.scope;

import dev.smartfl.internal.agent.util.Streams;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A folder or a jar of classes, or its part for one Java release. */
final class ClassRoot {
  static final String VERSIONS = "META-INF/versions/";

  final File location;

  /** The Java release that this part of a multi-release jar is for, or 0 for the base classes. */
  final int release;

  private final String prefix;

  private final boolean isJar;

  /** The CRC-32 of each entry of a jar. A folder has none. */
  private final Map<String, Long> checksums;

  private ClassRoot(File location, int release, boolean isJar, Map<String, Long> checksums) {
    this.location = location;
    this.release = release;
    this.prefix = release == 0 ? "" : VERSIONS + release + "/";
    this.isJar = isJar;
    this.checksums = checksums;
  }

  /** Returns the base classes at a location, followed by its part for each Java release. */
  static List<ClassRoot> at(File location) {
    boolean isJar = location.isFile();
    Map<String, Long> checksums = isJar ? checksumsIn(location) : Collections.emptyMap();
    Set<String> releases = new TreeSet<>(Collections.singleton("0"));
    if (!isJar) {
      releases.addAll(list(new File(location, VERSIONS)));
    } else {
      for (String entry : checksums.keySet()) {
        if (entry.startsWith(VERSIONS)) {
          releases.add(entry.substring(VERSIONS.length()).split("/", -1)[0]);
        }
      }
    }
    List<ClassRoot> roots = new ArrayList<>();
    for (String release : releases) {
      if (release.equals("0") || release.matches("[1-9][0-9]{0,3}")) {
        roots.add(new ClassRoot(location, Integer.parseInt(release), isJar, checksums));
      }
    }
    return roots;
  }

  private static Map<String, Long> checksumsIn(File file) {
    Map<String, Long> checksums = new HashMap<>();
    try (ZipFile jar = new ZipFile(file)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        checksums.put(entry.getName(), entry.getCrc());
      }
    } catch (IOException e) {
      // The JVM cannot load classes from it either.
    }
    return checksums;
  }

  private static List<String> list(File folder) {
    String[] names = folder.list();
    return names == null ? Collections.emptyList() : Arrays.asList(names);
  }

  boolean isJar() {
    return isJar;
  }

  /** Whether this jar holds a class. It is always false for a folder. */
  boolean holds(String className) {
    return checksums.containsKey(prefix + className + ".class");
  }

  /** Lists a package of this folder. The path ends in a slash, or is "". */
  List<String> filesIn(String packagePath) {
    return list(new File(location, prefix + packagePath));
  }

  List<String> allClasses() {
    List<String> names = new ArrayList<>();
    if (isJar()) {
      names.addAll(checksums.keySet());
    } else {
      addFiles("", names);
    }
    names.removeIf(name -> !name.endsWith(".class") || name.startsWith("META-INF/"));
    names.replaceAll(name -> name.substring(0, name.length() - ".class".length()));
    return names;
  }

  private void addFiles(String packagePath, List<String> paths) {
    for (String name : filesIn(packagePath)) {
      if (name.contains(".")) {
        paths.add(packagePath + name);
      } else {
        addFiles(packagePath + name + "/", paths);
      }
    }
  }

  /** The CRC-32 of a class as it was compiled, whatever other agents do to it, or 0 if unknown. */
  long checksumOf(String className) {
    if (isJar()) {
      return checksums.getOrDefault(prefix + className + ".class", 0L);
    }
    byte[] bytes = read(className);
    return bytes == null ? 0 : checksumOf(bytes);
  }

  static long checksumOf(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length);
    return checksum.getValue();
  }

  /** Reads a class through a stream, since a channel would fail on an interrupted thread. */
  byte @Nullable [] read(String className) {
    String path = prefix + className + ".class";
    try (ZipFile jar = isJar() ? new ZipFile(location) : null;
        InputStream in =
            jar == null
                ? new FileInputStream(new File(location, path))
                : jar.getInputStream(jar.getEntry(path))) {
      return Streams.readAll(in);
    } catch (IOException | RuntimeException e) {
      return null;
    }
  }
}
