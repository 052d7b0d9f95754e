package dev.smartfl.internal.agent.probe.trace;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stores the chunks of a trace within a budget. The head goes to disk as it comes; of the rest at
 * most the tail is kept, because a failing test fails at its end.
 */
final class ChunkStore {
  private final File file;
  private final long byteBudget;
  private final boolean keepsTail;
  private final ArrayDeque<byte[]> tail = new ArrayDeque<>();

  // A stream and not a channel, which would close when a test interrupts its thread.
  private @Nullable OutputStream out;
  private long headBytes;
  private long tailBytes;
  private boolean isCut;
  private boolean abandoned;

  ChunkStore(File file, long byteBudget, boolean keepsTail) {
    this.file = file;
    this.byteBudget = byteBudget;
    this.keepsTail = keepsTail;
    try {
      out = new FileOutputStream(file);
    } catch (IOException e) {
      abandoned = true;
    }
  }

  void add(byte[] chunk, int length) {
    if (abandoned) {
      return;
    }
    if (headBytes < byteBudget) {
      write(chunk, length);
      headBytes += length;
    } else if (keepsTail) {
      tail.add(Arrays.copyOf(chunk, length));
      tailBytes += length;
      while (tail.size() > 2 && tailBytes > byteBudget) {
        tailBytes -= tail.remove().length;
        isCut = true;
      }
    } else {
      isCut = true;
    }
  }

  private void write(byte[] bytes, int length) {
    try {
      if (out != null) {
        out.write(bytes, 0, length);
      }
    } catch (IOException e) {
      abandon();
    }
  }

  /** Returns whether the trace is on disk. */
  boolean close() {
    if (isCut) {
      write(new byte[] {TraceFile.LOST}, 1);
    }
    for (byte[] chunk : tail) {
      write(chunk, chunk.length);
    }
    closeStream();
    if (abandoned) {
      file.delete();
    }
    return !abandoned;
  }

  void abandon() {
    abandoned = true;
    closeStream();
    file.delete();
  }

  private void closeStream() {
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      abandoned = true;
    }
  }

  /** Whether nothing more would be kept. */
  boolean isFull() {
    return abandoned || (isCut && !keepsTail);
  }
}
