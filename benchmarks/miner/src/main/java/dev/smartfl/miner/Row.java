package dev.smartfl.miner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Describes a bug as the list does, with a {@code diff} and a {@code message} to judge it by. */
final class Row {
  private static final int MOST_FAULTY_LINES = 6;
  private static final int FEWEST_LINES_RUN = 20;

  private Row() {}

  /** Nothing if the list's rules leave the bug out. */
  static Optional<Map<String, Object>> of(Variant bug, FixedRelease release, Triggers triggers)
      throws IOException, InterruptedException {
    if (bug.method() == null) {
      return Optional.empty();
    }
    Variant.Fault fault = bug.fault();
    if (fault.lines().isEmpty() || fault.lines().size() > MOST_FAULTY_LINES) {
      return Optional.empty();
    }
    Suite suite = Suite.around(bug.failing(), release);
    Span method = bug.method().span();
    List<Tests.Run> runs = new ArrayList<>(suite.runOn(bug, release).orElse(List.of()));
    // Such a test fails for what earlier class loaders left in a mock library, or by chance.
    Predicate<Coverage.Line> isInMethod =
        line -> line.file().equals(bug.source().path) && method.holds(line.number() - 1);
    for (Tests.Run run : runs) {
      if (run.failure() != null
          && run.lines().stream().mapToObj(Coverage::line).noneMatch(isInMethod)) {
        suite.skipped().add(run.test());
      }
    }
    runs.removeIf(run -> suite.skipped().contains(run.test()));
    Map<String, String> failing = new TreeMap<>();
    BitSet linesRun = new BitSet();
    for (Tests.Run run : runs) {
      if (run.failure() != null) {
        failing.putIfAbsent(run.test(), run.failure().replaceAll("(?s):.*", ""));
        linesRun.or(run.lines());
      }
    }
    BitSet faulty = new BitSet();
    fault.lines().forEach(n -> faulty.set(Coverage.id(new Coverage.Line(bug.source().path, n))));
    if (!failing.keySet().containsAll(bug.failing())
        || !linesRun.intersects(faulty)
        || linesRun.cardinality() < FEWEST_LINES_RUN) {
      return Optional.empty();
    }
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("file", bug.source().path);
    row.put("method", bug.method().name());
    row.put("method_lines", List.of(method.from() + 1, method.to()));
    row.put("edits", bug.edits().stream().map(Row::numbers).toList());
    row.put("faulty_lines", fault.lines());
    row.put("omission", fault.isOmission());
    row.put("failing", failing);
    row.put("suite", suite.classes());
    row.put("skipped", suite.skipped());
    row.put("test_count", runs.size());
    row.put("lines_run", linesRun.cardinality());
    row.put("ochiai", ochiai(runs, linesRun, faulty));
    row.put("message", triggers.failures.get(bug.failing().iterator().next()));
    row.put("diff", bug.fix().diff(bug.edits()));
    return Optional.of(row);
  }

  private static List<Integer> numbers(Fix.Edit edit) {
    return List.of(edit.fixed().from(), edit.fixed().to(), edit.older().from(), edit.older().to());
  }

  private static Map<String, Long> ochiai(List<Tests.Run> runs, BitSet linesRun, BitSet faulty) {
    double[] scores = new double[linesRun.length()];
    linesRun.stream().forEach(line -> scores[line] = squaredOchiai(runs, line));
    double best =
        linesRun.stream().filter(faulty::get).mapToDouble(l -> scores[l]).max().orElseThrow();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("above", linesRun.stream().filter(l -> scores[l] > best).count());
    counts.put("tied", linesRun.stream().filter(l -> scores[l] == best).count());
    counts.put(
        "faulty_among_tied",
        linesRun.stream().filter(l -> faulty.get(l) && scores[l] == best).count());
    return counts;
  }

  /** Up to a factor that is the same for all lines. */
  private static double squaredOchiai(List<Tests.Run> runs, int line) {
    double failed = 0;
    double all = 0;
    for (Tests.Run run : runs) {
      if (run.lines().get(line)) {
        all++;
        failed += run.failure() == null ? 0 : 1;
      }
    }
    return failed * failed / all;
  }
}
