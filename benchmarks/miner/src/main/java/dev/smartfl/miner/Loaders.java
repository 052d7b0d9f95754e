package dev.smartfl.miner;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;

/** Class loaders in which a library's tests see their own dependencies, and not the miner's. */
final class Loaders {
  private static final String FROM_THE_MINER =
      "(org\\.junit\\.(?!support)|junit\\.|org\\.(hamcrest|opentest4j|apiguardian)\\.|dev\\.smartfl\\.miner\\.).*";

  final URLClassLoader shared;

  Loaders(List<String> sharedJars) {
    shared = new URLClassLoader(urls(sharedJars), new JUnitOnly());
  }

  /** Loads these classes with probes, in place of the release's own. */
  URLClassLoader fresh(Job.Release release, Map<String, byte[]> library) {
    List<String> path = new ArrayList<>(List.of("target/test-classes", release.jar()));
    path.addAll(release.siblings());
    URL origin = urls(List.of(release.jar()))[0];
    return new URLClassLoader(urls(path), shared) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = library.get(name);
        if (bytes == null) {
          return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
          Class<?> loaded = findLoadedClass(name);
          if (loaded != null) {
            return loaded;
          }
          byte[] probed = Coverage.probed(bytes);
          return defineClass(
              name, probed, 0, probed.length, new CodeSource(origin, (CodeSigner[]) null));
        }
      }
    };
  }

  private static URL[] urls(List<String> paths) {
    URL[] urls = new URL[paths.size()];
    try {
      for (int i = 0; i < urls.length; i++) {
        urls[i] = new File(paths.get(i)).toURI().toURL();
      }
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }

  private static final class JUnitOnly extends ClassLoader {
    private static final ClassLoader MINER = Loaders.class.getClassLoader();

    JUnitOnly() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.matches(FROM_THE_MINER) ? MINER.loadClass(name) : super.findClass(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
      return name.startsWith("META-INF/services/org.junit.")
          ? MINER.getResources(name)
          : Collections.emptyEnumeration();
    }
  }
}
