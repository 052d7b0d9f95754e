package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.probe.MethodHits;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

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

  private final File file;
  private final long startNanos = System.nanoTime();
  private OutputStream out;
  private boolean broken;
  private int testCount;

  public Journal(File file) {
    this.file = file;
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
    append(CLASS, payload);
  }

  /** Flushed at once, so that a test which takes the JVM down is known. */
  public synchronized void testStarted(TestRun test) {
    test.number = testCount++;
    TestId id = test.id;
    Payload payload = new Payload().number(id.framework.code);
    append(TEST_STARTED, payload.text(id.className).text(id.name).text(id.selector));
    flush();
  }

  public void testFinished(TestRun test) {
    long now = System.nanoTime();
    Payload payload = new Payload().number(test.number).number(test.outcome.code);
    payload.number(now - test.startNanos).number(now - startNanos).number(test.traceNumber);
    writeHits(test.setUpLines, payload);
    writeHits(test.lines, payload);
    Failures.write(test.failure, payload);
    append(TEST_FINISHED, payload);
    flush();
  }

  private static void writeHits(List<MethodHits> methods, Payload payload) {
    payload.number(methods.size());
    for (MethodHits hits : methods) {
      payload.number(hits.method).bits(hits.lines);
    }
  }

  public void gap(String kind, String message) {
    append(GAP, new Payload().text(kind).text(message));
    flush();
  }

  private synchronized void append(int tag, Payload payload) {
    if (broken) {
      return;
    }
    try {
      if (out == null) {
        file.getParentFile().mkdirs();
        out = new BufferedOutputStream(new FileOutputStream(file), 1 << 16);
        out.write(MAGIC);
        out.write(FORMAT);
      }
      new Payload().number(tag).bytes(payload.toByteArray()).writeTo(out);
    } catch (IOException e) {
      // A full disk must not fail a test. Readers accept a journal that stops short.
      broken = true;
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
    } catch (IOException e) {
      broken = true;
    }
  }
}
