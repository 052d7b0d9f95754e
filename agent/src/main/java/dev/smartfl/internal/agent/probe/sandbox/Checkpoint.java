package dev.smartfl.internal.agent.probe.sandbox;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Lets each experiment in a JVM start from the same files in the {@link ProjectCopy}. */
public final class Checkpoint {
  private static final Map<FileDescriptor, Path> OPENED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The changed paths are sorted, so that a folder comes before what it holds. */
  private static final NavigableSet<Path> CHANGED = new ConcurrentSkipListSet<>();

  /** A database or a log that stays open would be corrupted if its file were replaced. */
  private static final Set<Path> HELD_OPEN = new HashSet<>();

  private static volatile @Nullable Path live;
  private static @Nullable Path saved;

  private Checkpoint() {}

  static void noteChange(Path file) {
    Path folder = live;
    if (folder != null && file.startsWith(folder)) {
      CHANGED.add(file);
    }
  }

  static void noteOpen(FileDescriptor descriptor, Object path) {
    if (live == null && !ProjectCopy.folder().isEmpty()) {
      OPENED.put(descriptor, RealPaths.of(path));
    }
  }

  /** Saves the copy's files as they are now. Only the first call counts. */
  public static void take(Path folder) {
    if (live != null || ProjectCopy.folder().isEmpty()) {
      return;
    }
    synchronized (OPENED) {
      OPENED.keySet().removeIf(descriptor -> !descriptor.valid());
      HELD_OPEN.addAll(OPENED.values());
    }
    if (Sandbox.isConfinedByKernel()) {
      Path descriptors = Paths.get("/proc/self/fd");
      namesIn(descriptors).forEach(name -> HELD_OPEN.add(RealPaths.of(descriptors.resolve(name))));
    }
    Path copy = requireNonNull(RealPaths.of(ProjectCopy.folder()));
    saved = folder;
    live = copy;
    outsideSandbox(() -> mirror(copy, folder, /* isKnownToDiffer= */ false));
  }

  /** Brings the copy back to the checkpoint, if one was taken. */
  public static void restore() {
    Path copy = live;
    Path checkpoint = saved;
    if (copy == null || checkpoint == null) {
      return;
    }
    outsideSandbox(
        () -> {
          for (Path file; (file = CHANGED.pollFirst()) != null; ) {
            mirror(checkpoint.resolve(copy.relativize(file)), file, /* isKnownToDiffer= */ true);
          }
          // Native code's changes pass no hook, and show only in the files' sizes and times.
          if (Sandbox.isConfinedByKernel()) {
            mirror(checkpoint, copy, /* isKnownToDiffer= */ false);
          }
        });
  }

  private static void outsideSandbox(Runnable work) {
    Sandbox.exemptThisThread();
    try {
      work.run();
    } finally {
      Sandbox.endExemption();
    }
  }

  /** Makes one path the same as another, which need not exist. It follows no links. */
  private static void mirror(Path from, Path to, boolean isKnownToDiffer) {
    if (HELD_OPEN.contains(to) && Files.isRegularFile(to)) {
      return;
    }
    // A mutation may have replaced a parent folder with a link to the user's files.
    if (to.startsWith(live) && isKnownToDiffer && !to.equals(RealPaths.ofEntry(to))) {
      return;
    }
    try {
      BasicFileAttributes wanted = attributesOf(from);
      BasicFileAttributes found = attributesOf(to);
      boolean wantsFolder = wanted != null && wanted.isDirectory();
      if (found != null && found.isDirectory()) {
        Set<Path> names = namesIn(to);
        names.addAll(wantsFolder ? namesIn(from) : Collections.emptySet());
        names.forEach(
            name -> mirror(from.resolve(name), to.resolve(name), /* isKnownToDiffer= */ false));
        if (wantsFolder) {
          return;
        }
      } else if (!isKnownToDiffer && areAlike(from, wanted, to, found)) {
        return;
      }
      Files.deleteIfExists(to);
      if (wantsFolder) {
        mirror(from, Files.createDirectory(to), /* isKnownToDiffer= */ false);
      } else if (wanted != null) {
        Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES, NOFOLLOW_LINKS);
      }
    } catch (IOException e) {
      // If this file matters, the unmutated test no longer fails as before, and a new JVM takes
      // over.
    }
  }

  private static boolean areAlike(
      Path a, @Nullable BasicFileAttributes ofA, Path b, @Nullable BasicFileAttributes ofB)
      throws IOException {
    if (ofA == null || ofB == null || ofA.isSymbolicLink() != ofB.isSymbolicLink()) {
      return false;
    }
    return ofA.isSymbolicLink()
        ? Files.readSymbolicLink(a).equals(Files.readSymbolicLink(b))
        : ofA.size() == ofB.size()
            && ofA.lastModifiedTime().toMillis() == ofB.lastModifiedTime().toMillis();
  }

  private static @Nullable BasicFileAttributes attributesOf(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (IOException e) {
      return null;
    }
  }

  private static Set<Path> namesIn(Path folder) {
    Set<Path> names = new TreeSet<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(entry -> names.add(entry.getFileName()));
    } catch (IOException e) {
      // A folder that cannot be listed stays as it is.
    }
    return names;
  }
}
