package dev.smartfl.internal.driver.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A test run that is whole and has no failure, so that it needs neither a worker nor the native
 * library. This reads only the outcomes and gaps of the journals that docs/recording.md describes.
 * Whatever is in doubt, such as a retry or a test that never ended, is left to the library.
 */
public final class GreenRun {
  private static final byte[] HEADER = "smartfl-journal\n\1".getBytes(UTF_8);
  private static final int TEST_STARTED = 2;
  private static final int TEST_FINISHED = 3;
  private static final int GAP = 4;
  private static final int PASSED = 0;
  private static final int FAILED = 1;

  /** The gap of a JVM whose tests ran without the agent, and so may have failed. */
  private static final String OLD_JAVA = "old-java";

  private final Map<String, Set<String>> gapsByKind = new TreeMap<>();
  private int passed;
  private long nanos;

  private GreenRun() {}

  public static Optional<GreenRun> in(RecordingFolder recording) {
    GreenRun run = new GreenRun();
    try {
      for (Path jvm : recording.jvmFolders()) {
        if (!run.addIfGreen(jvm)) {
          return Optional.empty();
        }
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    return run.gapsByKind.containsKey(OLD_JAVA) ? Optional.empty() : Optional.of(run);
  }

  public int passed() {
    return passed;
  }

  /** How long the JVMs took, together. */
  public double seconds() {
    return nanos / 1e9;
  }

  /** The messages of the gaps by their kind, both in the order of the reports. */
  public Map<String, Set<String>> gaps() {
    return gapsByKind;
  }

  private boolean addIfGreen(Path jvm) throws IOException {
    if (Files.exists(jvm.resolve("profile.bin.cut"))
        || Files.exists(jvm.resolve("unfinished.bin"))) {
      return false;
    }
    try (var journal = new BufferedInputStream(Files.newInputStream(jvm.resolve("profile.bin")))) {
      return Arrays.equals(journal.readNBytes(HEADER.length), HEADER) && addRecords(journal);
    }
  }

  private boolean addRecords(InputStream journal) throws IOException {
    int running = 0;
    long uptime = 0;
    // Every tag is small enough to take one byte.
    for (int tag; (tag = journal.read()) >= 0; ) {
      InputStream fields = new ByteArrayInputStream(readBytes(journal));
      if (tag == TEST_STARTED) {
        running++;
      } else if (tag == TEST_FINISHED) {
        running--;
        readNumber(fields); // The test's index.
        long outcome = readNumber(fields);
        if (outcome == FAILED) {
          return false;
        }
        passed += outcome == PASSED ? 1 : 0;
        readNumber(fields); // The test's duration.
        uptime = Math.max(uptime, readNumber(fields));
      } else if (tag == GAP) {
        gapsByKind.computeIfAbsent(readText(fields), kind -> new TreeSet<>()).add(readText(fields));
      }
    }
    nanos += uptime;
    return running == 0;
  }

  private static String readText(InputStream in) throws IOException {
    return new String(readBytes(in), UTF_8);
  }

  private static byte[] readBytes(InputStream in) throws IOException {
    long length = readNumber(in);
    byte[] bytes = in.readNBytes((int) length & Integer.MAX_VALUE);
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Reads an unsigned LEB128 number. */
  private static long readNumber(InputStream in) throws IOException {
    long number = 0;
    for (int shift = 0, unit; (unit = in.read()) >= 0; shift += 7) {
      number |= (unit & 0x7FL) << shift;
      if (unit < 0x80) {
        return number;
      }
    }
    throw new EOFException();
  }
}
