package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Has the JVM verify the instrumented classes of some jars, and runs none of their code. Also used
 * by the benchmarks' verify command.
 */
public final class Verification {
  public int verified;

  /** Classes that link as they are but not with probes, each with its error. */
  public final List<String> rejected = new ArrayList<>();

  /** Classes that do not link even without probes, mostly for lack of a dependency. */
  public final List<String> unlinkable = new ArrayList<>();

  private Verification() {}

  /**
   * Verifies every class in {@code jars}.
   *
   * @param libraries what else they need, which gets no probes
   */
  public static Verification of(List<File> jars, List<File> libraries, Probes probes, File journal)
      throws IOException {
    Instrumenter instrumenter = new Instrumenter(probes, new Journal(journal), name -> true);
    return of(jars, libraries, bytes -> instrumenter.instrument(bytes, Role.MAIN));
  }

  static Verification of(List<File> jars, List<File> libraries, UnaryOperator<byte[]> change)
      throws IOException {
    Map<String, byte[]> classes = read(jars);
    List<URL> urls = new ArrayList<>();
    for (File library : libraries) {
      urls.add(library.toURI().toURL());
    }
    Verification result = new Verification();
    try (Loader plain = new Loader(classes, urls, bytes -> bytes);
        Loader probed = new Loader(classes, urls, change)) {
      for (String name : classes.keySet()) {
        String problem = probed.link(name);
        if (problem.isEmpty()) {
          result.verified++;
        } else if (plain.link(name).isEmpty()) {
          result.rejected.add(name + ": " + problem);
        } else {
          result.unlinkable.add(name + ": " + problem);
        }
      }
    }
    return result;
  }

  private static Map<String, byte[]> read(List<File> jars) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    for (File file : jars) {
      try (ZipFile jar = new ZipFile(file)) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          String path = entry.getName();
          // A hyphen marks module-info, package-info and the copies under META-INF.
          if (path.endsWith(".class") && !path.contains("-")) {
            byte[] bytes = new byte[(int) entry.getSize()];
            new DataInputStream(jar.getInputStream(entry)).readFully(bytes);
            String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
            classes.putIfAbsent(name, bytes);
          }
        }
      }
    }
    return classes;
  }

  private static final class Loader extends URLClassLoader {
    private final Map<String, byte[]> classes;
    private final UnaryOperator<byte[]> change;

    Loader(Map<String, byte[]> classes, List<URL> libraries, UnaryOperator<byte[]> change) {
      super(libraries.toArray(new URL[0]), ClassLoader.getSystemClassLoader().getParent());
      this.classes = classes;
      this.change = change;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.startsWith("dev.smartfl.")) {
        return Class.forName(name, false, Verification.class.getClassLoader());
      }
      if (!classes.containsKey(name)) {
        return super.findClass(name);
      }
      byte[] bytes = change.apply(classes.get(name));
      return defineClass(name, bytes, 0, bytes.length);
    }

    /** Returns a problem, or "". HotSpot links a class before it lists its members. */
    @SuppressWarnings("ReturnValueIgnored")
    String link(String name) {
      try {
        Class.forName(name, false, this).getDeclaredConstructors();
        return "";
      } catch (ClassNotFoundException | LinkageError | RuntimeException e) {
        return e.toString();
      }
    }
  }
}
