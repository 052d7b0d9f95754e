package dev.smartfl.internal.driver;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * A lock that one holder has at a time, among processes and within one. The operating system
 * releases it when its process dies, so a file that a killed run left behind blocks nobody.
 */
public final class LockFile implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;

  private LockFile(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Returns nothing if somebody else has the lock.
   *
   * @throws IOException if the folder is missing or read-only, or its file system has no locks
   */
  public static Optional<LockFile> tryLock(Path path) throws IOException {
    Path file = Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
    // On Unix, closing any channel to a file releases the whole process's lock on it. So a second
    // build in this JVM must not even open the file. Each build may have its own copy of this
    // class, which leaves system properties as the place that they share.
    if (System.setProperty(propertyOf(file), "held") != null) {
      return Optional.empty();
    }
    Optional<LockFile> lock = Optional.empty();
    try {
      lock = lockAgainstOtherProcesses(file);
      return lock;
    } finally {
      if (lock.isEmpty()) {
        System.clearProperty(propertyOf(file));
      }
    }
  }

  private static Optional<LockFile> lockAgainstOtherProcesses(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE, LinkOption.NOFOLLOW_LINKS);
    boolean isHeld = false;
    try {
      isHeld = channel.tryLock() != null && channel.size() == 0;
      return isHeld ? Optional.of(new LockFile(file, channel)) : Optional.empty();
    } catch (ClosedByInterruptException cancelled) {
      return Optional.empty();
    } finally {
      if (!isHeld) {
        channel.close();
      }
    }
  }

  private static String propertyOf(Path file) {
    return "dev.smartfl.lock:" + file;
  }

  @Override
  public void close() {
    // An interrupted thread, as of a cancelled build, could not write to the channel.
    boolean wasInterrupted = Thread.interrupted();
    try (channel) {
      Files.delete(file);
      // Somebody may have opened the file just before. This byte tells them that it is gone.
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // The lock is released all the same.
    } finally {
      System.clearProperty(propertyOf(file));
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
