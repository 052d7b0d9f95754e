package dev.smartfl.miner;

import java.io.IOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the fewest hunks of a fix whose undoing brings a failure back. */
record Reduction(FixedRelease release, Triggers triggers, Fix fix) {
  private static final int MOST_HUNKS = 25;
  private static final int MOST_HUNKS_IF_ALL_DO_NOT_COMPILE = 6;
  private static final int MOST_TEST_CLASSES = 3;

  Optional<Variant> smallest(Set<String> tests) throws IOException, InterruptedException {
    List<Fix.Edit> hunks = fix.hunks();
    if (hunks.size() > MOST_HUNKS) {
      return Optional.empty();
    }
    Optional<Variant> whole = attempt(hunks, tests);
    if (whole.isPresent() && whole.get().failing().isEmpty()) {
      return Optional.empty();
    }
    if (hunks.size() > 1
        && (whole.isPresent() || hunks.size() <= MOST_HUNKS_IF_ALL_DO_NOT_COMPILE)) {
      for (Fix.Edit hunk : hunks) {
        Optional<Variant> single =
            attempt(List.of(hunk), whole.map(Variant::failing).orElse(tests));
        if (single.isPresent() && !single.get().failing().isEmpty()) {
          return single;
        }
      }
    }
    return whole.isPresent() && hunks.size() > 2 ? Optional.of(pruned(whole.get(), hunks)) : whole;
  }

  private Variant pruned(Variant whole, List<Fix.Edit> hunks)
      throws IOException, InterruptedException {
    Variant best = whole;
    List<Fix.Edit> kept = hunks;
    for (int before = Integer.MAX_VALUE; kept.size() < before; ) {
      before = kept.size();
      for (Fix.Edit hunk : List.copyOf(kept)) {
        List<Fix.Edit> fewer = new ArrayList<>(kept);
        fewer.remove(hunk);
        Optional<Variant> next = attempt(fewer, whole.failing());
        if (next.isPresent() && next.get().failing().equals(whole.failing())) {
          best = next.get();
          kept = fewer;
        }
      }
    }
    return best;
  }

  /** Nothing if it does not compile. */
  private Optional<Variant> attempt(List<Fix.Edit> hunks, Set<String> tests)
      throws IOException, InterruptedException {
    List<Fix.Edit> edits = fix.withImports(hunks);
    Source source;
    try {
      source = fix.undo(edits);
    } catch (RuntimeException unparsable) {
      return Optional.empty();
    }
    Optional<Map<String, byte[]>> classes = release.compile(source);
    if (classes.isEmpty()) {
      return Optional.empty();
    }
    Set<String> failing = new TreeSet<>();
    try (URLClassLoader loader = release.with(classes.get())) {
      for (String testClass : Tests.classesOf(tests).stream().limit(MOST_TEST_CLASSES).toList()) {
        for (Tests.Run run : release.tests.run(loader, testClass, tests::contains, 8).runs()) {
          if (run.failure() != null && run.failure().equals(triggers.failures.get(run.test()))) {
            failing.add(run.test());
          }
        }
      }
    }
    return Optional.of(new Variant(fix, edits, source, classes.get(), failing));
  }
}
