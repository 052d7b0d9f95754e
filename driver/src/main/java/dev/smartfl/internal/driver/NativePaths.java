package dev.smartfl.internal.driver;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Carries paths to and from the native library. Outside Windows a path is bytes, in an encoding
 * that only the JVM knows, so each byte travels as one character.
 */
public final class NativePaths {
  /** Also the encoding in which the Java launcher reads its arguments. */
  public static final Charset ENCODING =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private static final boolean ARE_TEXT = File.separatorChar == '\\';

  private NativePaths() {}

  public static String encode(Object path) {
    return ARE_TEXT
        ? path.toString()
        : new String(path.toString().getBytes(ENCODING), StandardCharsets.ISO_8859_1);
  }

  static Path decode(String text) {
    return Path.of(
        ARE_TEXT ? text : new String(text.getBytes(StandardCharsets.ISO_8859_1), ENCODING));
  }
}
