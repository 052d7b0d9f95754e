package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/**
 * This user's own temporary folder. Launch records live here: they can hold secrets, and whoever
 * can write one decides what a rerun executes.
 */
public final class PrivateFolder {
  /** Starts the name of each lock file. The sweep keeps those, since a run may hold an old one. */
  public static final String LOCK_PREFIX = "lock-";

  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");
  private static final Duration LIFETIME = Duration.ofDays(1);

  private PrivateFolder() {}

  public static Path path() {
    String user = System.getProperty("user.name", "").replaceAll("[^A-Za-z0-9_.-]", "_");
    return Path.of(System.getProperty("java.io.tmpdir"), "smartfl-" + user).toAbsolutePath();
  }

  public static Path open() throws SmartflException {
    Path folder = path();
    try {
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        createOwnerOnly(folder);
      } else {
        AccessList.createOwnerOnly(folder);
      }
      return folder;
    } catch (IOException e) {
      throw new SmartflException(
          "The temporary folder "
              + folder
              + " cannot be used ("
              + e
              + "). Remove it, or choose another with -Djava.io.tmpdir.",
          e);
    }
  }

  /** Whether an entry exists, and only this user can have put it there. */
  public static boolean holds(Path entry) {
    try {
      return Files.exists(entry) && entry.startsWith(open());
    } catch (SmartflException e) {
      return false;
    }
  }

  /** Removes the launch records and scratch folders of builds that were killed. */
  public static void sweep(Path folder) {
    Instant limit = Instant.now().minus(LIFETIME);
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            folder, entry -> !entry.getFileName().toString().startsWith(LOCK_PREFIX))) {
      for (Path entry : entries) {
        if (Files.getLastModifiedTime(entry).toInstant().isBefore(limit)) {
          Folders.deleteIfPossible(entry);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // Another build is at work there. The next sweep takes the rest.
    }
  }

  private static void createOwnerOnly(Path folder) throws IOException {
    try {
      Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    } catch (FileAlreadyExistsException e) {
      PosixFileAttributes found =
          Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (!found.isDirectory()
          || !found.permissions().equals(OWNER_ONLY)
          || !found.owner().equals(ownerOfNewFiles(folder))) {
        throw new IOException("it is not private to this user", e);
      }
    }
  }

  /** Tells who this user is, since a container's user may have no name. */
  static UserPrincipal ownerOfNewFiles(Path folder) throws IOException {
    Path probe = Files.createTempFile(folder, "owner", null);
    try {
      return Files.getOwner(probe);
    } finally {
      Files.delete(probe);
    }
  }
}
