package dev.smartfl.miner;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the bugs that one release had and a later one fixed, and prints one JSON object for each.
 * Its argument is a file that holds a {@link Job}. Its working folder has the fixed release's
 * tests.
 */
public final class Miner {
  private static final int MOST_BUGS_IN_A_FILE = 3;

  /** A changed method, and the triggers that run it. */
  private record Candidate(Fix fix, Set<String> tests) {}

  private Miner() {}

  public static void main(String[] arguments) throws IOException {
    PrintStream out = System.out;
    PrintStream log = System.err;
    Job job = new Gson().fromJson(Files.readString(Path.of(arguments[0])), Job.class);
    Confinement.install();
    try {
      mine(new FixedRelease(job), out, log);
    } catch (Throwable failure) {
      failure.printStackTrace(log);
    }
    // The tests may have left threads and hooks.
    Runtime.getRuntime().halt(Confinement.DONE);
  }

  private static void mine(FixedRelease release, PrintStream out, PrintStream log)
      throws IOException, InterruptedException {
    Triggers triggers = new Triggers(release);
    List<Candidate> candidates = candidates(release.job, triggers);
    log.printf(
        "%d tests fail on the older release only, and run %d changed methods.%n",
        triggers.failures.size(), candidates.size());
    Set<String> explained = new HashSet<>();
    Map<String, Set<String>> foundInFile = new HashMap<>();
    for (Candidate candidate : candidates) {
      Source file = candidate.fix().fixed();
      String method = file.methods.get(candidate.fix().key()).name();
      Set<String> found = foundInFile.computeIfAbsent(file.path, path -> new HashSet<>());
      candidate.tests().removeAll(explained);
      if (candidate.tests().isEmpty()
          || found.contains(method)
          || found.size() >= MOST_BUGS_IN_A_FILE) {
        continue;
      }
      Optional<Variant> bug =
          new Reduction(release, triggers, candidate.fix()).smallest(candidate.tests());
      if (bug.isPresent()) {
        found.add(method);
        explained.addAll(bug.get().failing());
        Row.of(bug.get(), release, triggers).map(new Gson()::toJson).ifPresent(out::println);
      }
    }
  }

  /** Methods that few test classes run come first: they are quick to try, and likelier. */
  private static List<Candidate> candidates(Job job, Triggers triggers) throws IOException {
    Map<String, byte[]> olderSources = Jars.sources(job.older().sources());
    Map<String, byte[]> fixedSources = Jars.sources(job.fixed().sources());
    List<Candidate> candidates = new ArrayList<>();
    for (var file : triggers.byLine.entrySet()) {
      byte[] was = olderSources.get(file.getKey());
      byte[] now = fixedSources.get(file.getKey());
      if (was == null || now == null || Arrays.equals(was, now)) {
        continue;
      }
      Source older = new Source(file.getKey(), Jars.lines(was));
      Source fixed = new Source(file.getKey(), Jars.lines(now));
      fixed.methods.forEach(
          (key, method) -> {
            Source.Method before = older.methods.get(key);
            Set<String> tests = new TreeSet<>();
            for (int line = method.span().from(); line < method.span().to(); line++) {
              tests.addAll(file.getValue().getOrDefault(line, Set.of()));
            }
            if (before != null && !before.body().equals(method.body()) && !tests.isEmpty()) {
              candidates.add(new Candidate(new Fix(older, fixed, key), tests));
            }
          });
    }
    candidates.sort(Comparator.comparingInt(one -> Tests.classesOf(one.tests()).size()));
    return candidates;
  }
}
