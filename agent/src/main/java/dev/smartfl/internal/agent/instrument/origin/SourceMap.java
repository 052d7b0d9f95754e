package dev.smartfl.internal.agent.instrument.origin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One stratum of a class's SMAP (JSR 45): the source line that each line number stands for. */
final class SourceMap {
  private static final Pattern FILE = Pattern.compile("\\+ (\\d{1,9}) (.*)");
  private static final Pattern LINES =
      Pattern.compile("(\\d{1,9})(?:#(\\d{1,9}))?(?:,(\\d{1,9}))?:(\\d{1,9})(?:,(\\d{1,9}))?");

  private final List<Range> ranges = new ArrayList<>();

  /** Parses a stratum, and skips whatever it does not understand. */
  SourceMap(String smap, String stratum) {
    Map<Integer, Source> sources = new HashMap<>();
    String[] rows = smap.split("\r?\n", -1);
    boolean isInStratum = false;
    int sourceId = 0;
    for (int i = 0; i + 1 < rows.length; i++) {
      Matcher file = FILE.matcher(rows[i]);
      Matcher lines = LINES.matcher(rows[i]);
      if (rows[i].startsWith("*S ")) {
        isInStratum = rows[i].equals("*S " + stratum);
      } else if (isInStratum && file.matches()) {
        sources.put(number(file, 1, 0), new Source(file.group(2), rows[i + 1]));
      } else if (isInStratum && lines.matches()) {
        sourceId = number(lines, 2, sourceId);
        if (sources.containsKey(sourceId)) {
          ranges.add(new Range(sources.get(sourceId), lines));
        }
      }
    }
  }

  private static int number(Matcher matcher, int group, int fallback) {
    return matcher.group(group) == null ? fallback : Integer.parseInt(matcher.group(group));
  }

  /** The range that maps a line number, if any does. */
  @Nullable Range rangeOf(int number) {
    for (Range range : ranges) {
      if (number >= range.firstNumber
          && number - range.firstNumber < (long) range.count * range.step) {
        return range;
      }
    }
    return null;
  }

  static final class Source {
    final String fileName;

    /** Kotlin puts the class's internal name where the file's path belongs. */
    final String className;

    Source(String fileName, String className) {
      this.fileName = fileName;
      this.className = className;
    }
  }

  static final class Range {
    final Source source;
    private final int firstLine;
    private final int count;
    private final int firstNumber;
    private final int step;

    Range(Source source, Matcher lines) {
      this.source = source;
      firstLine = number(lines, 1, 0);
      count = number(lines, 3, 1);
      firstNumber = number(lines, 4, 0);
      step = number(lines, 5, 1);
    }

    int lineOf(int number) {
      return firstLine + (number - firstNumber) / step;
    }
  }
}
