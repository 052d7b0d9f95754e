package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The private copy of the project on which this JVM runs, if it has one. The driver has pointed the
 * working folder, class path and properties at it. A path that comes from elsewhere, such as a
 * filtered resource, is redirected here as the JDK parses it.
 */
public final class ProjectCopy {
  private static volatile String original = "";
  private static volatile String copy = "";
  private static volatile List<String> uncopied = Collections.emptyList();

  private ProjectCopy() {}

  /** Takes the project's folder, its copy, and the paths in the project that were not copied. */
  public static void use(String originalFolder, String copyFolder, List<String> leftOut) {
    uncopied = leftOut;
    copy = copyFolder;
    original = originalFolder;
  }

  /** The copy's folder, or "" if there is no copy. */
  static String folder() {
    return copy;
  }

  public static @Nullable String redirect(@Nullable String path) {
    if (path == null || !isInside(path, original)) {
      return path;
    }
    for (String folder : uncopied) {
      if (isInside(path, folder)) {
        return path;
      }
    }
    return copy + path.substring(original.length());
  }

  public static @Nullable URI redirect(@Nullable URI uri) {
    if (uri == null || !"file".equalsIgnoreCase(uri.getScheme()) || uri.getPath() == null) {
      return uri;
    }
    // On Windows the path of a URI has a slash before its drive.
    String path = uri.getPath().substring(File.separatorChar == '/' ? 0 : 1);
    String redirected = uri.getAuthority() == null ? redirect(path) : path;
    return redirected == null || redirected.equals(path) ? uri : new File(redirected).toURI();
  }

  /** Turns an absolute path in the copy into the path that the user's own run used. */
  public static String original(String path) {
    return isInside(path, copy) ? original + path.substring(copy.length()) : path;
  }

  /** A message as the user's own run would have had it. */
  public static String withOriginalPaths(String text) {
    return copy.isEmpty() ? text : text.replace(copy, original);
  }

  private static boolean isInside(String path, String folder) {
    String spelled = path.replace('/', File.separatorChar);
    return !folder.isEmpty()
        && spelled.startsWith(folder)
        && (path.length() == folder.length()
            || spelled.charAt(folder.length()) == File.separatorChar);
  }
}
