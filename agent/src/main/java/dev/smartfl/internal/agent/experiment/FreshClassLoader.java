package dev.smartfl.internal.agent.experiment;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/** Loads the project's classes anew, so that their static state starts over. */
public final class FreshClassLoader extends URLClassLoader {
  public FreshClassLoader(List<String> roots, boolean hasAssertions) {
    super(urls(roots), ClassLoader.getSystemClassLoader());
    if (hasAssertions) {
      setDefaultAssertionStatus(true);
    }
  }

  private static URL[] urls(List<String> roots) {
    URL[] urls = new URL[roots.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = new File(roots.get(i)).toURI().toURL();
      } catch (MalformedURLException e) {
        throw new IllegalArgumentException(e);
      }
    }
    return urls;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    boolean isProjects = super.findResource(name.replace('.', '/') + ".class") != null;
    return isProjects ? findClass(name) : super.loadClass(name, resolve);
  }

  /** The parent has every resource, and a framework must not find each twice. */
  @Override
  public Enumeration<URL> findResources(String name) {
    return Collections.emptyEnumeration();
  }
}
