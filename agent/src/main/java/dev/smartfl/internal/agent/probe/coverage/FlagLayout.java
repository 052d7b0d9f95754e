package dev.smartfl.internal.agent.probe.coverage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Gives each method a row of flags, one for each of its lines, on one of a few pages. */
public final class FlagLayout {
  /** A page cannot grow, so each is larger than the last. The first takes 16-bit indexes. */
  static final int[] PAGE_SIZES = {1 << 15, 1 << 18, 1 << 21, 1 << 24};

  /** One method's flags. A method without lines has one, which says that it ran. */
  public static final class Row {
    public final int page;
    public final int start;
    final int end;
    final int method;
    final int lineCount;

    private Row(int page, int start, int method, int lineCount) {
      this.page = page;
      this.start = start;
      this.end = start + Math.max(1, lineCount);
      this.method = method;
      this.lineCount = lineCount;
    }
  }

  private static final Map<Integer, Row> BY_METHOD = new HashMap<>();
  private static final Row[][] ROWS = new Row[PAGE_SIZES.length][256];
  private static final int[] COUNTS = new int[PAGE_SIZES.length];

  private FlagLayout() {}

  /** A method that is instrumented again keeps its row. */
  static synchronized Row of(int method, int lineCount) {
    Row known = BY_METHOD.get(method);
    if (known != null && known.lineCount == lineCount) {
      return known;
    }
    for (int page = 0; page < PAGE_SIZES.length; page++) {
      Row row = new Row(page, used(page), method, lineCount);
      if (row.end <= PAGE_SIZES[page]) {
        if (COUNTS[page] == ROWS[page].length) {
          ROWS[page] = Arrays.copyOf(ROWS[page], 2 * COUNTS[page]);
        }
        ROWS[page][COUNTS[page]++] = row;
        BY_METHOD.put(method, row);
        return row;
      }
    }
    throw new IllegalStateException("the lines that were loaded before it took all the flags");
  }

  static synchronized int used(int page) {
    return COUNTS[page] == 0 ? 0 : ROWS[page][COUNTS[page] - 1].end;
  }

  /** Finds the row that holds a flag. The index must be in use. */
  static synchronized Row at(int page, int index) {
    Row[] rows = ROWS[page];
    int low = 0;
    for (int high = COUNTS[page] - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (rows[middle].end <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return rows[low];
  }
}
