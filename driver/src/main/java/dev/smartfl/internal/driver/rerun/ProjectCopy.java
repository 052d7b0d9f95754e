package dev.smartfl.internal.driver.rerun;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.smartfl.internal.driver.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A private copy of a project, in which a rerun's writes land. Only what lies near the wanted paths
 * is really copied, and only if it is small. The rest is linked, so that tests can still read it;
 * the sandbox follows links, and so refuses a write through one.
 */
final class ProjectCopy {
  /** A copy is made for each JVM, so it must cost less than starting one. */
  private static final long MAX_FILES = 10_000;

  private static final long MAX_BYTES = 256L << 20;

  /** One folder gets at most this fraction of the budget, so that it cannot crowd out others. */
  private static final int SHARES = 4;

  private static final String BEFORE_A_PATH = "(?<=^|[=:;,\\s\"']|file://)";
  private static final String AFTER_A_PATH = "(?=$|[/\\\\:;,\"'])";

  private final Path root;
  private final Path folder;
  private final Collection<Path> omitted;
  private final List<Path> wanted = new ArrayList<>();
  private final List<Path> near = new ArrayList<>();
  private final List<Path> uncopied = new ArrayList<>();
  private final Map<Path, Path> links = new LinkedHashMap<>();
  private long filesLeft = MAX_FILES;
  private long bytesLeft = MAX_BYTES;

  /**
   * All paths must be real ones.
   *
   * @param omitted smartfl's own folders, which keep their paths and are not in the copy
   */
  ProjectCopy(Path root, Path folder, Collection<Path> omitted) {
    this.root = root;
    this.folder = folder;
    this.omitted = omitted;
    omitted.stream().filter(path -> path.startsWith(root)).forEach(uncopied::add);
  }

  /** Has the copy hold a file, or the place for one, and what is in its folder. */
  void want(Path file) {
    wanted.add(file);
    near.add(file.getParent());
  }

  /** Has the copy hold a folder and what is in it. */
  void wantFolder(Path wantedFolder) {
    wanted.add(wantedFolder);
    near.add(wantedFolder);
  }

  /** Takes files and folders to put in the place of the project's own. A missing one deletes it. */
  void make(Map<Path, Path> substitutes) throws IOException {
    wanted.addAll(substitutes.keySet());
    copyFolder(root, false);
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      Path target = link.getValue();
      boolean isCopied = target.startsWith(root) && uncopied.stream().noneMatch(target::startsWith);
      link(link.getKey(), isCopied ? inCopy(target) : target);
    }
    for (Map.Entry<Path, Path> substitute : substitutes.entrySet()) {
      Path target = inCopy(substitute.getKey());
      // Through a link, the next lines would replace the user's own file.
      if (links.keySet().stream().anyMatch(substitute.getKey()::startsWith)) {
        throw new IOException(substitute.getKey() + " could not be copied");
      }
      Folders.delete(target);
      if (Files.exists(substitute.getValue())) {
        Files.createDirectories(target.getParent());
        copyWhole(substitute.getValue(), target);
      }
    }
  }

  private void copyFolder(Path original, boolean isPaidFor) throws IOException {
    Files.createDirectories(inCopy(original));
    for (Path child : childrenOf(original)) {
      try {
        if (!omitted.contains(child)) {
          copyEntry(child, isPaidFor);
        }
      } catch (NoSuchFileException e) {
        // Another program has just deleted it.
      }
    }
  }

  private void copyEntry(Path original, boolean isPaidFor) throws IOException {
    boolean isWanted = wanted.stream().anyMatch(path -> path.startsWith(original));
    if (Files.isSymbolicLink(original)) {
      Path target = Files.readSymbolicLink(original);
      Path absolute = original.resolveSibling(target).normalize();
      links.put(original, absolute.startsWith(root) ? target : absolute);
    } else if (!isCopyable(original)
        || !(isWanted || isPaidFor || (isNear(original) && pay(original)))) {
      uncopied.add(original);
      links.put(original, original);
    } else if (Files.isDirectory(original)) {
      copyFolder(original, !isWanted);
    } else {
      Files.copy(original, inCopy(original), COPY_ATTRIBUTES);
    }
  }

  /** Git's own folder is large, and a socket or a pipe has nothing to copy. */
  private static boolean isCopyable(Path path) {
    return !path.endsWith(".git")
        && Files.isReadable(path)
        && (Files.isDirectory(path) || Files.isRegularFile(path));
  }

  private boolean isNear(Path path) {
    return near.stream().anyMatch(path::startsWith);
  }

  /** Takes a file or a whole folder off the budget, unless it is too large. */
  private boolean pay(Path path) {
    long maxFiles = Math.min(filesLeft, MAX_FILES / SHARES);
    long maxBytes = Math.min(bytesLeft, MAX_BYTES / SHARES);
    long files = 0;
    long bytes = 0;
    try (Stream<Path> all = Files.walk(path)) {
      for (Iterator<Path> each = all.iterator(); each.hasNext(); ) {
        Path file = each.next();
        if (omitted.stream().noneMatch(file::startsWith)) {
          bytes += Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS).size();
          if (++files > maxFiles || bytes > maxBytes) {
            return false;
          }
        }
      }
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
    filesLeft -= files;
    bytesLeft -= bytes;
    return true;
  }

  private void link(Path original, Path target) {
    try {
      Files.createSymbolicLink(inCopy(original), target);
    } catch (IOException | UnsupportedOperationException e) {
      // Windows lets few users make links. Absolute paths still reach what was not copied.
    }
  }

  private static void copyWhole(Path from, Path to) throws IOException {
    Files.copy(from, to);
    if (Files.isDirectory(from)) {
      for (Path child : childrenOf(from)) {
        copyWhole(child, to.resolve(child.getFileName()));
      }
    }
  }

  private static List<Path> childrenOf(Path parent) throws IOException {
    try (Stream<Path> children = Files.list(parent)) {
      return children.sorted().collect(Collectors.toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  Path inCopy(Path original) {
    return folder.resolve(root.relativize(original));
  }

  /** What lies in the project and has no copy. */
  List<Path> uncopied() {
    return uncopied;
  }

  /** Points each path in a text, such as a JVM's argument, at its copy if it has one. */
  String relocate(String text) {
    Matcher found =
        Pattern.compile(BEFORE_A_PATH + Pattern.quote(root.toString()) + AFTER_A_PATH)
            .matcher(text);
    return found.replaceAll(
        match ->
            Matcher.quoteReplacement(
                uncopied.stream().anyMatch(path -> startsWith(text, match.start(), path))
                    ? match.group()
                    : folder.toString()));
  }

  private static boolean startsWith(String text, int start, Path path) {
    int end = start + path.toString().length();
    return text.startsWith(path.toString(), start)
        && Pattern.compile(AFTER_A_PATH).matcher(text).region(end, text.length()).lookingAt();
  }
}
