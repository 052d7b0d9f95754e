package dev.smartfl.internal.agent.scope;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.journal.CompiledClass;
import dev.smartfl.internal.agent.launch.ClassPath;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Finds the compiled class behind one that is loading, where a name alone does not tell. */
public final class CompiledClassFinder {
  private static final int RELEASE = currentRelease();

  /** The folder that all class roots have in common. */
  private final List<String> base;

  private final Map<File, List<ClassRoot>> releasesByJar = new HashMap<>();

  CompiledClassFinder(List<String> allRoots) {
    List<String> common =
        allRoots.isEmpty() ? new ArrayList<>() : partsOf(new File(allRoots.get(0)));
    for (String root : allRoots) {
      common = common.subList(0, sharedLength(common, partsOf(new File(root))));
    }
    base = common;
  }

  /** Takes the name under which the class was compiled, and the jar or folder it loads from. */
  CompiledClass of(String name, ClassRoots roots, @Nullable File source, byte[] loaded) {
    int release = releaseOf(name, source);
    long loadedChecksum = ClassRoot.checksumOf(loaded);
    List<ClassRoot> candidates = roots.holding(name);
    candidates.removeIf(root -> root.release != release);
    if (candidates.size() > 1) {
      List<String> parts = source == null ? new ArrayList<>() : partsOf(source);
      candidates.sort(
          Comparator.comparing((ClassRoot root) -> root.checksumOf(name) != loadedChecksum)
              .thenComparing(root -> -sharedLength(parts, partsOf(root.location))));
    }
    String suffix = release == 0 ? "" : ClassRoot.VERSIONS + release;
    if (candidates.isEmpty()) {
      return new CompiledClass(name, suffix, 0, loaded);
    }
    ClassRoot root = candidates.get(0);
    long checksum = root.checksumOf(name);
    byte[] compiled = checksum == loadedChecksum ? null : root.read(name);
    String place =
        hasDuplicate(name, root, roots) ? relative(root.location) + "/" + suffix : suffix;
    return new CompiledClass(name, place, checksum, compiled == null ? loaded : compiled);
  }

  /**
   * Whether another root has a class of this name. The outermost class decides, so that all classes
   * of one source file get the same answer.
   */
  private static boolean hasDuplicate(String name, ClassRoot own, ClassRoots roots) {
    for (ClassRoot root : roots.holding(Scope.outermost(name))) {
      if (!root.location.equals(own.location)) {
        return true;
      }
    }
    return false;
  }

  /** The part of a multi-release jar from which this JVM takes a class, or 0. */
  private synchronized int releaseOf(String name, @Nullable File source) {
    if (source == null) {
      return 0;
    }
    if (!releasesByJar.containsKey(source)) {
      releasesByJar.put(source, isMultiRelease(source) ? ClassRoot.at(source) : new ArrayList<>());
    }
    int release = 0;
    for (ClassRoot part : releasesByJar.get(source)) {
      if (part.release > release && part.release <= RELEASE && part.holds(name)) {
        release = part.release;
      }
    }
    // A build may put one release's folder on the class path.
    boolean isPart =
        String.join("/", partsOf(source)).endsWith(ClassRoot.VERSIONS + source.getName());
    return isPart && source.getName().matches("[0-9]{1,4}")
        ? Integer.parseInt(source.getName())
        : release;
  }

  private static boolean isMultiRelease(File source) {
    try (JarFile jar = source.isFile() ? new JarFile(source, false) : null) {
      Manifest manifest = jar == null ? null : jar.getManifest();
      return manifest != null
          && Boolean.parseBoolean(manifest.getMainAttributes().getValue("Multi-Release"));
    } catch (IOException e) {
      return false;
    }
  }

  /** The name under which a class was compiled before a shading tool moved it, or null. */
  static @Nullable String nameBeforeRelocation(
      String name, ClassRoots roots, File source, byte[] loaded) {
    // Skipping downloaded jars spares nearly every build a listing of all its classes.
    if (isDownloaded(source)) {
      return null;
    }
    for (String sameNamed : roots.withSimpleNameOf(name)) {
      for (ClassRoot root : roots.holding(sameNamed)) {
        byte[] compiled = root.read(sameNamed);
        if (compiled != null && new ClassFile(compiled).hasSameLinesAs(new ClassFile(loaded))) {
          return sameNamed;
        }
      }
    }
    return null;
  }

  private static boolean isDownloaded(File jar) {
    String path = jar.getPath().replace(File.separatorChar, '/');
    return path.contains("/.m2/")
        || path.contains("/.gradle/")
        || path.contains("/.ivy2/")
        || path.contains("/modules-2/");
  }

  /** The jar or folder that a class loads from, or null. */
  public static @Nullable File sourceOf(@Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null || !location.getProtocol().equals("file")) {
      return null;
    }
    // Parsing is needed only for escapes, and this runs for every class of every library.
    return new File(
        location.getPath().indexOf('%') < 0 ? location.getPath() : ClassPath.pathOf(location));
  }

  private String relative(File root) {
    List<String> parts = partsOf(root);
    return String.join("/", parts.subList(sharedLength(base, parts), parts.size()));
  }

  private static List<String> partsOf(File file) {
    String path = ProjectCopy.original(file.getAbsolutePath());
    return Arrays.asList(path.replace(File.separatorChar, '/').split("/", -1));
  }

  private static int sharedLength(List<String> a, List<String> b) {
    int length = 0;
    while (length < Math.min(a.size(), b.size()) && a.get(length).equals(b.get(length))) {
      length++;
    }
    return length;
  }

  private static int currentRelease() {
    String version = System.getProperty("java.specification.version", "");
    return version.startsWith("1.") ? 8 : Integer.parseInt(version);
  }
}
