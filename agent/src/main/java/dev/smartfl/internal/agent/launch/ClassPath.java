package dev.smartfl.internal.agent.launch;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** The class path that the tests really had, flattened into one list. */
public final class ClassPath {
  private final List<String> entries = new ArrayList<>();

  /** The jar whose manifest holds the path, if any. Surefire names it anew for each JVM. */
  private String manifestJar = "";

  private ClassPath() {}

  /** Must run in {@code premain}: Surefire soon deletes the jar whose manifest holds the path. */
  static ClassPath atStartUp() {
    ClassPath path = new ClassPath();
    String declared = System.getProperty("java.class.path", "");
    for (String entry : declared.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        path.entries.add(new File(entry).getAbsolutePath());
      }
    }
    // The manifest jar need not be the only entry, since Java 8 appends each agent's jar.
    if (!path.entries.isEmpty() && new File(path.entries.get(0)).isFile()) {
      path.addManifestEntries(new File(path.entries.get(0)));
    }
    return path;
  }

  private void addManifestEntries(File file) {
    try (JarFile jar = new JarFile(file)) {
      Manifest manifest = jar.getManifest();
      String listed =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      if (listed != null) {
        manifestJar = file.getAbsolutePath();
        // The JVM searches these entries straight after the jar.
        int next = 1;
        for (String entry : listed.trim().split("\\s+", -1)) {
          entries.add(next++, new File(file.toURI().resolve(new URI(entry))).getPath());
        }
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      // The jar itself stays on the path, which is enough unless it gets deleted.
    }
  }

  boolean startsWithManifestJar() {
    return !manifestJar.isEmpty();
  }

  /** The class path, followed by what the given loaders and their parents see, parents first. */
  List<String> with(@Nullable ClassLoader... loaders) {
    Set<String> all = new LinkedHashSet<>(entries);
    for (ClassLoader loader : loaders) {
      addUrls(loader, all);
    }
    return new ArrayList<>(all);
  }

  /** Like {@link #with}, but without the manifest jar, which differs between a build's JVMs. */
  List<String> lastingPartWith(@Nullable ClassLoader... loaders) {
    List<String> lasting = with(loaders);
    lasting.remove(manifestJar);
    return lasting;
  }

  private static void addUrls(@Nullable ClassLoader loader, Set<String> all) {
    if (loader == null || loader == ClassLoader.getSystemClassLoader()) {
      return;
    }
    addUrls(loader.getParent(), all);
    if (loader instanceof URLClassLoader) {
      for (URL url : ((URLClassLoader) loader).getURLs()) {
        if (url.getProtocol().equals("file")) {
          all.add(pathOf(url));
        }
      }
    } else if (loader.getClass().getName().startsWith("org.apache.tools.ant.")) {
      addAntPath(loader, all);
    }
  }

  private static void addAntPath(ClassLoader loader, Set<String> all) {
    try {
      String path = (String) loader.getClass().getMethod("getClasspath").invoke(loader);
      Collections.addAll(all, path.split(File.pathSeparator, -1));
      all.remove("");
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The rerun then says which class it lacks.
    }
  }

  public static String pathOf(URL url) {
    try {
      return new File(url.toURI()).getPath();
    } catch (URISyntaxException | IllegalArgumentException e) {
      // File.toURL() leaves spaces unescaped.
      return new File(url.getPath()).getPath();
    }
  }
}
