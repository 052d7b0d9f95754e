package dev.smartfl.internal.agent.probe.trace;

import dev.smartfl.internal.agent.secret.Secrets;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one test's trace. A record counts only once {@code size} has moved past it, so a stack
 * overflow inside a probe cannot leave half a record.
 */
public final class TraceFile {
  static final int BLOCK = 0;
  static final int OBJECT = 1;
  static final int INDEX = 2;
  static final int ENTER = 3;
  static final int PARAMETER = 4;
  static final int RETURN = 5;
  static final int CATCH = 6;
  static final int UNWIND = 7;
  static final int THREAD = 8;
  static final int STACK = 9;
  static final int LOST = 10;
  static final int UNUSUAL = 11;
  static final int UNUSUAL_PARAMETER = 12;
  static final int NUMBER = 13;
  static final int DESCRIPTION = 14;

  private static final int KIND_BITS = 4;
  private static final int WITH_NUMBER =
      1 << INDEX | 1 << ENTER | 1 << CATCH | 1 << UNUSUAL | 1 << UNUSUAL_PARAMETER | 1 << NUMBER;
  private static final int WITH_OBJECT =
      1 << OBJECT | 1 << ENTER | 1 << PARAMETER | 1 << CATCH | 1 << UNWIND | 1 << NUMBER;
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MAX_RECORD_BYTES = 32;

  /** The budget is divided by this number to give the share of static initialisers. */
  private static final int INITIALISER_PARTS = 4;

  /** Only a trace that holds values has a sampler. */
  final @Nullable Sampler sampler;

  private final ChunkStore store;
  private byte[] buffer = new byte[CHUNK_BYTES + 4 * MAX_RECORD_BYTES];
  private int size;
  private @Nullable Object segment;
  private @Nullable CallStack lastWriter;
  private long bytesForInitialisers;
  private boolean hasFoldedInitialisers;

  /**
   * Creates a trace that is bounded on disk and in memory.
   *
   * @param keepsTail whether, past the budget, to keep as many bytes again from the end, rather
   *     than stop
   * @param recordsValues whether the trace holds numbers and strings, for explanations
   */
  public TraceFile(File file, long byteBudget, boolean keepsTail, boolean recordsValues) {
    store = new ChunkStore(file, byteBudget, keepsTail);
    bytesForInitialisers = byteBudget / INITIALISER_PARTS;
    Secrets.known().learnSettings();
    sampler = recordsValues ? new Sampler() : null;
  }

  /** Tells replay that calls in progress may have moved on unseen. */
  void resume() {
    makeRoom(MAX_RECORD_BYTES);
    size = put(size, LOST | 1 << KIND_BITS);
    startSegment();
  }

  /** Each thread lists its frames once in a segment, so that replay can start at any segment. */
  private void startSegment() {
    segment = new Object();
    lastWriter = null;
  }

  void write(CallStack stack, int kind, int position, long number, long object) {
    if (size >= CHUNK_BYTES) {
      store.add(buffer, size);
      size = 0;
      startSegment();
    }
    if (stack != lastWriter) {
      switchTo(stack);
    }
    int end = put(size, (long) position << KIND_BITS | kind);
    if ((WITH_NUMBER >> kind & 1) != 0) {
      end = put(end, number);
    }
    if ((WITH_OBJECT >> kind & 1) != 0) {
      end = put(end, object);
    }
    if (stack.top != null && stack.top.initialises) {
      bytesForInitialisers -= end - size;
    }
    size = end;
  }

  void describe(long object, String description) {
    byte[] text = description.getBytes(StandardCharsets.UTF_8);
    makeRoom(text.length + 4 * MAX_RECORD_BYTES);
    int end = put(put(put(size, DESCRIPTION), object), text.length);
    System.arraycopy(text, 0, buffer, end, text.length);
    size = end + text.length;
  }

  private void switchTo(CallStack stack) {
    size = put(size, (long) stack.thread << KIND_BITS | THREAD);
    if (stack.listedIn != segment) {
      listFrames(stack);
      stack.listedIn = segment;
    }
    lastWriter = stack;
  }

  private void listFrames(CallStack stack) {
    int depth = 0;
    for (Frame frame = stack.top; frame != null; frame = frame.caller) {
      depth++;
    }
    makeRoom(10 * depth + 2 * MAX_RECORD_BYTES);
    int end = put(size, (long) depth << KIND_BITS | STACK);
    for (Frame frame = stack.top; frame != null; frame = frame.caller) {
      end = put(put(end, frame.method), frame.at);
    }
    size = end;
  }

  private void makeRoom(int bytes) {
    if (size + bytes > buffer.length) {
      buffer = Arrays.copyOf(buffer, size + bytes + CHUNK_BYTES);
    }
  }

  private int put(int start, long value) {
    int end = start;
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      buffer[end++] = (byte) (rest | 0x80);
    }
    buffer[end++] = (byte) rest;
    return end;
  }

  boolean isFull() {
    return store.isFull();
  }

  boolean admitsCallOfInitialiser() {
    hasFoldedInitialisers |= bytesForInitialisers <= 0;
    return !hasFoldedInitialisers;
  }

  /** Whether calls from static initialisers were left out, to keep room for the test itself. */
  public boolean hasFoldedInitialisers() {
    return hasFoldedInitialisers;
  }

  /** Returns whether there is a trace on disk. */
  public boolean finish() {
    store.add(buffer, size);
    return store.close();
  }

  public void discard() {
    store.abandon();
  }
}
