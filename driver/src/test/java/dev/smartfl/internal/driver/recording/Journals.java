package dev.smartfl.internal.driver.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Writes small journals as docs/recording.md describes them, in the place of an agent. */
public final class Journals {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int tests;

  public Journals() {
    bytes.writeBytes("smartfl-journal\n\1".getBytes(UTF_8));
  }

  public Journals started() {
    return add(2, 1, "shop.CartTest", "test" + tests++, "");
  }

  public Journals passed() {
    return finished(0);
  }

  public Journals failed() {
    return finished(1);
  }

  public Journals skipped() {
    return finished(2);
  }

  private Journals finished(int outcome) {
    return started().add(3, tests - 1, outcome, 5, 100, 0, 0, 0, 0, 0);
  }

  public Journals gap(String kind, String message) {
    return add(4, kind, message);
  }

  /** Leaves out the last byte, as a full disk might. */
  public Journals cut() {
    byte[] whole = bytes.toByteArray();
    bytes.reset();
    bytes.write(whole, 0, whole.length - 1);
    return this;
  }

  /** Every number and length must be below 128, so that it takes one byte. */
  private Journals add(int tag, Object... fields) {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    for (Object field : fields) {
      if (field instanceof String) {
        record.write(((String) field).length());
        record.writeBytes(((String) field).getBytes(UTF_8));
      } else {
        record.write((Integer) field);
      }
    }
    bytes.write(tag);
    bytes.write(record.size());
    bytes.writeBytes(record.toByteArray());
    return this;
  }

  /** Returns the folder of the new JVM. */
  public Path writeTo(Path recording) throws IOException {
    Path jvm = recording.resolve("jvm-1-" + UUID.randomUUID().toString().replace("-", ""));
    Files.write(Files.createDirectories(jvm).resolve("profile.bin"), bytes.toByteArray());
    return jvm;
  }
}
