package dev.smartfl.internal.driver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** What this release's jar holds, and where it puts recordings. */
public final class Smartfl {
  private Smartfl() {}

  public static String version() {
    return resourceText("version.txt");
  }

  /** The folder where a report folder's recordings belong, directly or one subfolder each. */
  public static Path recordingFolder(Path reportFolder) {
    return reportFolder.resolve("recording");
  }

  /** Opens a file that the driver's jar carries. */
  public static InputStream resource(String name) throws IOException {
    InputStream in = Smartfl.class.getResourceAsStream(name);
    if (in == null) {
      throw new IOException(name + " is missing from smartfl's jar");
    }
    return in;
  }

  public static String resourceText(String name) {
    try (InputStream in = resource(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
