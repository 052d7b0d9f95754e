package dev.smartfl.internal.agent.util;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reads streams into arrays, for which Java 8 has no method. */
public final class Streams {
  private Streams() {}

  public static byte[] readAll(InputStream in) throws IOException {
    return readAtMost(in, Integer.MAX_VALUE);
  }

  public static byte[] readAtMost(InputStream in, int maxBytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    for (int count;
        (count = in.read(buffer, 0, Math.min(buffer.length, maxBytes - bytes.size()))) > 0; ) {
      bytes.write(buffer, 0, count);
    }
    return bytes.toByteArray();
  }
}
