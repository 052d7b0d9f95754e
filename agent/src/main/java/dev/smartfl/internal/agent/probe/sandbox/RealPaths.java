package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;

/** Tells which file a path means, once links are followed. The file need not exist. */
final class RealPaths {
  /** On Windows the JDK's channels put this before a long path, and its parser refuses it. */
  private static final String LONG_PATH = File.separatorChar == '\\' ? "\\\\?\\" : "";

  private static final Charset NAMES = Charset.forName(System.getProperty("sun.jnu.encoding"));

  /** Linux follows this many links in one path. */
  private static final int MAX_LINKS = 40;

  private RealPaths() {}

  /** Resolves a path that is given as text, a File or a Path. Returns null if it cannot. */
  static @Nullable Path of(Object name) {
    try {
      return resolve(parse(name), MAX_LINKS);
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  /** Like {@link #of}, but a path that ends in a link means the link itself. */
  static @Nullable Path ofEntry(Object name) {
    try {
      Path path = parse(name);
      return path.getParent() == null || path.endsWith("..") || path.endsWith(".")
          ? resolve(path, MAX_LINKS)
          : resolve(path.getParent(), MAX_LINKS).resolve(path.getFileName());
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  static boolean isMalformed(Object name) {
    return name.toString().indexOf('\0') >= 0;
  }

  private static Path parse(Object name) {
    if (name instanceof Path) {
      return ((Path) name).toAbsolutePath();
    }
    // On Unix, java.io writes a question mark for a character that the locale lacks.
    String text =
        File.separatorChar == '/'
            ? new String(name.toString().getBytes(NAMES), NAMES)
            : name.toString();
    // ProjectCopy redirects the first argument, and this must be the path that the JDK was given.
    return Paths.get("", text.startsWith(LONG_PATH) ? text.substring(LONG_PATH.length()) : text)
        .toAbsolutePath();
  }

  private static Path resolve(Path path, int linksLeft) throws IOException {
    Path parent = path.getParent();
    if (parent == null || Files.exists(path)) {
      return path.toRealPath();
    }
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      Path entry = resolve(parent, linksLeft).resolve(path.getFileName());
      // Windows resolves ".." from the text alone, even after a folder that does not exist.
      return entry.equals(entry.normalize()) ? entry : resolve(entry.normalize(), linksLeft);
    }
    if (linksLeft == 0) {
      throw new IOException("too many links");
    }
    // Writing through a link that leads nowhere makes the file that it names.
    return resolve(parent.resolve(Files.readSymbolicLink(path)), linksLeft - 1);
  }
}
