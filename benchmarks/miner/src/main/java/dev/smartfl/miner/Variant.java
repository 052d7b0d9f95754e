package dev.smartfl.miner;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The fixed release with part of a fix undone.
 *
 * @param failing the triggers that fail on it as they do on the older release
 */
record Variant(
    Fix fix,
    List<Fix.Edit> edits,
    Source source,
    Map<String, byte[]> classes,
    Set<String> failing) {
  /**
   * Where the fault is.
   *
   * @param lines counted from 1
   * @param isOmission the fix only adds code, so the lines are those on either side of the gap
   */
  record Fault(SortedSet<Integer> lines, boolean isOmission) {}

  /** Null if the undoing changed its parameters. */
  Source.Method method() {
    return source.methods.get(fix.key());
  }

  Fault fault() {
    Span method = method().span();
    NavigableSet<Integer> executable =
        Coverage.executableLines(classes.values()).subSet(method.from(), true, method.to(), false);
    SortedSet<Integer> faulty = new TreeSet<>();
    boolean isOmission = true;
    int shift = 0;
    for (Fix.Edit edit : edits) {
      int from = edit.fixed().from() + shift;
      int to = from + edit.older().size();
      shift += edit.older().size() - edit.fixed().size();
      if (!method.holds(from)) {
        continue;
      }
      List<Integer> restored =
          IntStream.range(from, to).filter(line -> !source.isOnlyBraces(line)).boxed().toList();
      List<Integer> lines = statementLines(restored, executable);
      if (!lines.isEmpty()) {
        isOmission = false;
      } else if (!IntStream.range(edit.fixed().from(), edit.fixed().to())
          .allMatch(fix.fixed()::isOnlyBraces)) {
        lines =
            statementLines(
                Arrays.asList(executable.lower(from), executable.ceiling(to)), executable);
      }
      lines.forEach(line -> faulty.add(line + 1));
    }
    return new Fault(faulty, isOmission);
  }

  private List<Integer> statementLines(List<Integer> lines, Set<Integer> executable) {
    return lines.stream()
        .filter(Objects::nonNull)
        .flatMap(line -> executable.stream().filter(source.statementAt(line)::holds))
        .toList();
  }
}
