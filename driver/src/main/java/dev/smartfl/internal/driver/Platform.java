package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Names the operating system, C library and processor as the jar's native folders do. */
public final class Platform {
  /** The encoding of file names, in which the Java launcher also reads its arguments. */
  public static final Charset ENCODING =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private Platform() {}

  public static String current() {
    return of(System.getProperty("os.name"), System.getProperty("os.arch"), mappedFiles());
  }

  /** It is this JVM's C library that counts, since a machine may have both. */
  static String of(String osName, String architecture, String mappedFiles) {
    String os = osName.toLowerCase(Locale.ROOT);
    if (os.startsWith("windows")) {
      os = "windows";
    } else if (os.startsWith("mac")) {
      os = "macos";
    } else if (mappedFiles.contains("/ld-musl-") || mappedFiles.contains("/libc.musl-")) {
      os += "-musl";
    }
    return os + "-" + architecture.replace("amd64", "x86_64").replace("arm64", "aarch64");
  }

  private static String mappedFiles() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
    } catch (IOException notLinux) {
      return "";
    }
  }
}
