package dev.smartfl.internal.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the input into messages. lsp4j's own reader has no limit, and answers no bad header. */
final class Frames {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_HEADER = 1024;

  /** Matches at the end of any line, so as to find the next message behind a broken one. */
  private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d{1,18})$");

  private final InputStream in;
  private final Consumer<String> refuse;

  /** What is left of a body that was too long. Its blank lines are no new fault. */
  private long refusedBytes;

  Frames(InputStream in, Consumer<String> refuse) {
    this.in = new BufferedInputStream(in);
    this.refuse = refuse;
  }

  /** The next message's text, or none at the end of the input. */
  Optional<String> read() throws IOException {
    long length = -1;
    boolean hasHeader = false;
    for (String line = readLine(); line != null; line = readLine()) {
      if (!line.isEmpty()) {
        Matcher header = LENGTH.matcher(line);
        length = header.find() ? Long.parseLong(header.group(1)) : length;
        hasHeader = true;
        continue;
      }
      if (length > MAX_BYTES) {
        refuse.accept("A message may have 16 MiB. Send less.");
        refusedBytes = length;
      } else if (length >= 0) {
        refusedBytes = 0;
        byte[] body = in.readNBytes((int) length);
        return body.length < length ? Optional.empty() : Optional.of(new String(body, UTF_8));
      } else if (hasHeader && refusedBytes <= 0) {
        refuse.accept("A message needs a Content-Length header with its number of bytes.");
      }
      length = -1;
      hasHeader = false;
    }
    return Optional.empty();
  }

  /** The end of the next line, or null at the end of the input. */
  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      refusedBytes--;
      if (next == '\n') {
        return line.toString().strip();
      }
      if (line.length() == 2 * MAX_HEADER) {
        line.delete(0, MAX_HEADER);
      }
      line.append((char) next);
    }
    return null;
  }
}
