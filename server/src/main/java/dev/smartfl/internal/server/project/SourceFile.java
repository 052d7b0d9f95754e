package dev.smartfl.internal.server.project;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;

/** Reads a file that {@link Project} has found. */
public final class SourceFile {
  private static final int MAX_BYTES = 8 << 20;

  private SourceFile() {}

  /** The text, which is empty if the file cannot be read or is too large to be source. */
  public static String read(Path file, Charset encoding) {
    return bytes(file).map(bytes -> new String(bytes, encoding)).orElse("");
  }

  /** The hash as report.json spells it, in 64 hexadecimal digits. */
  static Optional<String> sha256(Path file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return bytes(file).map(it -> String.format("%064x", new BigInteger(1, digest.digest(it))));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JVM has SHA-256.", e);
    }
  }

  private static Optional<byte[]> bytes(Path file) {
    // The path was real when it was found, so a link on it is new and may lead anywhere.
    if (!Project.realPath(file).equals(Optional.of(file)) || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      return bytes.length > MAX_BYTES ? Optional.empty() : Optional.of(bytes);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Splits as editors do: a final line break is followed by an empty line. */
  public static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("\r\n|\r|\n", -1));
  }

  /** When the file was last saved, or the epoch if it is gone. */
  public static FileTime saved(Path file) {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException e) {
      return FileTime.fromMillis(0);
    }
  }
}
