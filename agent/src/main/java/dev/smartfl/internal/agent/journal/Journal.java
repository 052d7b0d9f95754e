package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.probe.coverage.MethodHits;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JVM's classes, tests and gaps, in the format of docs/recording.md. The file appears
 * with the first record, so a JVM that runs none of the project's code leaves nothing.
 */
public final class Journal {
  private static final byte[] MAGIC = "smartfl-journal\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT = 1;
  private static final int CLASS = 1;
  private static final int TEST_STARTED = 2;
  private static final int TEST_FINISHED = 3;
  private static final int GAP = 4;
  private static final int LAUNCH = 5;
  private static final int TEST_UNFINISHED = 6;
  private static final int MAX_GAPS = 1000;

  private final File file;
  private final MessageMask mask;
  private final long startNanos = System.nanoTime();
  private final Set<String> gaps = new HashSet<>();
  private @Nullable OutputStream out;
  private boolean hasUnfinished;
  private boolean broken;
  private int testCount;

  /** Masks no messages, which suits the user's own run, since the build prints them too. */
  public Journal(File file) {
    this(file, (message, test) -> message);
  }

  public Journal(File file, MessageMask mask) {
    this.file = file;
    this.mask = mask;
  }

  public void classLoaded(ClassInfo type) {
    Payload payload = new Payload().text(type.name).text(type.sourceFile);
    payload.number(type.role == Role.MAIN ? 0 : 1).number(type.firstMethodId).bytes(type.bytes);
    payload.number(type.methods.size());
    for (ClassInfo.Method method : type.methods) {
      payload.text(method.name).text(method.descriptor).number(method.access);
      payload.number(method.lines.length);
      for (int line : method.lines) {
        payload.number(line);
      }
    }
    BitSet generated = type.generatedLines;
    payload.number(generated.cardinality());
    for (int line = generated.nextSetBit(0); line >= 0; line = generated.nextSetBit(line + 1)) {
      payload.number(line);
    }
    payload.number(type.inlinedLines.size());
    for (InlinedLine line : type.inlinedLines) {
      payload.number(line.number).text(line.file).number(line.line).text(line.function);
    }
    CompiledClass origin = type.origin;
    payload.number(origin.checksum).text(origin.place);
    append(CLASS, payload.text(origin.className.equals(type.name) ? "" : origin.className));
  }

  /** JVMs with the same key can run each other's tests. */
  public void launchedAs(String key, boolean isKeptWhenGreen, String shard) {
    append(LAUNCH, new Payload().text(key).number(isKeptWhenGreen ? 1 : 0).text(shard));
  }

  /** This record is flushed at once, so that a test which takes the JVM down is known. */
  public synchronized void testStarted(TestRun test) {
    test.number = testCount++;
    append(TEST_STARTED, writeId(test.id, new Payload()));
    flush();
  }

  private static Payload writeId(TestId id, Payload payload) {
    payload.number(id.framework.code).text(id.className);
    return payload.text(id.maskedName()).text(id.selector);
  }

  public void testFinished(TestRun test) {
    append(TEST_FINISHED, writeEnding(test, new Payload().number(test.number)));
    flush();
  }

  private Payload writeEnding(TestRun test, Payload payload) {
    payload.number(test.outcome.code).number(test.nanos());
    payload.number(System.nanoTime() - startNanos).number(test.traceNumber);
    writeHits(test.setUpLines, payload);
    writeHits(test.lines, payload);
    Failures.write(test, mask, payload);
    return payload.number(test.ending.code).number(Failures.assertionBits(test.failure));
  }

  /** Replaces the file beside the journal that says how far the running tests have got. */
  public synchronized void saveUnfinished(List<TestRun> tests) {
    File target = new File(file.getParentFile(), "unfinished.bin");
    if (tests.isEmpty()) {
      hasUnfinished = hasUnfinished && !target.delete();
      return;
    }
    // The tests' lines mean nothing without the records of their classes.
    flush();
    File draft = new File(target.getPath() + ".part");
    try {
      try (OutputStream stream = open(draft)) {
        for (TestRun test : tests) {
          Payload payload = new Payload().number(test.number < 0 ? testCount : test.number);
          write(TEST_UNFINISHED, writeEnding(test, writeId(test.id, payload)), stream);
        }
      }
      Files.move(draft.toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
      hasUnfinished = true;
    } catch (IOException e) {
      draft.delete();
    }
  }

  private static void writeHits(List<MethodHits> methods, Payload payload) {
    payload.number(methods.size());
    for (MethodHits hits : methods) {
      payload.number(hits.method).bits(hits.lines);
    }
  }

  public synchronized void gap(GapKind kind, String message) {
    if (gaps.size() < MAX_GAPS && gaps.add(message)) {
      append(GAP, new Payload().text(EnumNames.of(kind)).text(message));
      flush();
    }
  }

  private synchronized void append(int tag, Payload payload) {
    if (broken) {
      return;
    }
    try {
      if (out == null) {
        out = open(file);
      }
      write(tag, payload, out);
    } catch (IOException | SecurityException e) {
      giveUp();
    }
  }

  private static OutputStream open(File file) throws IOException {
    // This makes no parent folders. If they are missing, the recording has been deleted.
    file.getParentFile().mkdir();
    OutputStream stream = new BufferedOutputStream(new FileOutputStream(file), 1 << 16);
    stream.write(MAGIC);
    stream.write(FORMAT);
    return stream;
  }

  private static void write(int tag, Payload payload, OutputStream stream) throws IOException {
    new Payload().number(tag).bytes(payload.toByteArray()).writeTo(stream);
  }

  /** A full disk must not fail a test. An empty file needs no room, and marks the loss. */
  private void giveUp() {
    broken = true;
    try {
      new File(file.getPath() + ".cut").createNewFile();
    } catch (IOException | SecurityException e) {
      // A reader still notices if the journal ends inside a record.
    }
  }

  /** Nothing is written after this. */
  public synchronized void end() {
    flush();
    broken = true;
  }

  public synchronized void flush() {
    try {
      if (out != null && !broken) {
        out.flush();
      }
    } catch (IOException | SecurityException e) {
      giveUp();
    }
  }
}
