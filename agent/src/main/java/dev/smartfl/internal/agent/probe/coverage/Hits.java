package dev.smartfl.internal.agent.probe.coverage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The lines run since the last drain, as flags laid out by {@link FlagLayout}. */
final class Hits {
  private static final int WORD = Long.BYTES;

  private final byte[][] pages = new byte[FlagLayout.PAGE_SIZES.length][];

  /** Whether threads that count for no test still write to it. */
  boolean isAbandoned;

  byte[] page(int number) {
    byte[] flags = pages[number];
    return flags != null ? flags : addPage(number);
  }

  private synchronized byte[] addPage(int number) {
    if (pages[number] == null) {
      pages[number] = new byte[FlagLayout.PAGE_SIZES[number]];
    }
    return pages[number];
  }

  List<MethodHits> soFar() {
    return collect(/* clears= */ false);
  }

  List<MethodHits> drain() {
    return collect(/* clears= */ true);
  }

  private synchronized List<MethodHits> collect(boolean clears) {
    List<MethodHits> found = new ArrayList<>();
    for (int page = 0; page < pages.length; page++) {
      byte[] flags = pages[page];
      int used = flags == null ? 0 : FlagLayout.used(page);
      for (int index = nextSet(flags, 0, used); index < used; ) {
        FlagLayout.Row row = FlagLayout.at(page, index);
        boolean[] lines = new boolean[row.lineCount];
        for (int line = 0; line < lines.length; line++) {
          lines[line] = flags[row.start + line] != 0;
        }
        found.add(new MethodHits(row.method, lines));
        if (clears) {
          Arrays.fill(flags, row.start, row.end, (byte) 0);
        }
        index = nextSet(flags, row.end, used);
      }
    }
    return found;
  }

  /**
   * The index of the next set flag, or the end if there is none. Nearly all flags are clear, so it
   * reads many at a time.
   */
  private static int nextSet(byte[] flags, int from, int end) {
    int index = from;
    if (index + 4 * WORD <= end && flags[index] == 0) {
      ByteBuffer words = ByteBuffer.wrap(flags).order(ByteOrder.nativeOrder());
      while (index + 4 * WORD <= end && areClear(words, index)) {
        index += 4 * WORD;
      }
    }
    while (index < end && flags[index] == 0) {
      index++;
    }
    return index;
  }

  private static boolean areClear(ByteBuffer words, int index) {
    long set = words.getLong(index) | words.getLong(index + WORD);
    return (set | words.getLong(index + 2 * WORD) | words.getLong(index + 3 * WORD)) == 0;
  }
}
