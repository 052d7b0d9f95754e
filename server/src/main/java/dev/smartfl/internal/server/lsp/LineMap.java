package dev.smartfl.internal.server.lsp;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Where the lines of one text are in a later one, counted from 0. Comparing whole texts, unlike
 * following each keystroke, also holds for an undo, a formatter and a change on disk.
 */
final class LineMap {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final List<String> before;
  private final List<String> after;

  /** The new place of each line that differs at most in its spacing. */
  private final NavigableMap<Integer, Integer> kept = new TreeMap<>();

  LineMap(List<String> before, List<String> after) {
    this.before = before;
    this.after = after;
    int line = 0;
    int shift = 0;
    for (AbstractDelta<String> delta :
        DiffUtils.diff(
                withoutSpaces(before), withoutSpaces(after), new MyersDiffWithLinearSpace<>())
            .getDeltas()) {
      Chunk<String> old = delta.getSource();
      keep(line, old.getPosition(), shift);
      line = Math.max(line, old.getPosition() + old.size());
      shift += delta.getTarget().size() - old.size();
    }
    keep(line, before.size(), shift);
  }

  private void keep(int from, int to, int shift) {
    for (int line = from; line < to; line++) {
      kept.put(line, line + shift);
    }
  }

  /** The line's place now, or none if it was deleted or rewritten. */
  OptionalInt find(int line) {
    if (line < 0 || line >= before.size()) {
      return OptionalInt.empty();
    }
    if (kept.containsKey(line)) {
      return OptionalInt.of(kept.get(line));
    }
    Map.Entry<Integer, Integer> above = kept.lowerEntry(line);
    Map.Entry<Integer, Integer> below = kept.higherEntry(line);
    return mostAlike(
        before.get(line).strip(),
        above == null ? 0 : above.getValue() + 1,
        below == null ? after.size() : below.getValue());
  }

  /** Indentation is no edit, but other spacing may be, since it may lie in a string. */
  boolean isUnchanged(int line) {
    Integer now = kept.get(line);
    return now != null && after.get(now).strip().equals(before.get(line).strip());
  }

  /** The new line in a range whose start and end match most of this line, and at least a third. */
  private OptionalInt mostAlike(String line, int from, int to) {
    OptionalInt best = OptionalInt.empty();
    int mostShared = line.length() / 3;
    for (int index = from; index < to; index++) {
      int shared = sharedEnds(line, after.get(index).strip());
      if (shared > mostShared) {
        mostShared = shared;
        best = OptionalInt.of(index);
      }
    }
    return best;
  }

  private static int sharedEnds(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    int start = 0;
    while (start < shorter && one.charAt(start) == other.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    return start + end;
  }

  private static List<String> withoutSpaces(List<String> lines) {
    return lines.stream()
        .map(line -> SPACES.matcher(line).replaceAll(""))
        .collect(Collectors.toList());
  }
}
