package dev.smartfl.miner;

import java.io.IOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The newer release, and how its test classes run on it. */
final class FixedRelease {
  private static final String TEST_CLASS = "[^$]*(Test|TestCase|Tests)|[^$]*\\.Test[A-Z_][^.$]*";
  private static final String UNSTEADY = ".*(Perf|Benchmark|[cC]oncurren|Stress|Timed|StopWatch).*";
  private static final long SLOW_TEST_MILLIS = 2500;

  /**
   * A class's tests that pass here, quickly and without a socket.
   *
   * @param skipped the others
   */
  record Sound(List<Tests.Run> runs, Set<String> skipped, long millis) {}

  final Job job;
  final Loaders loaders;
  final Tests tests;
  final Map<String, byte[]> testClassFiles;
  final List<String> testClasses;
  private final Map<String, byte[]> classFiles;
  private final Map<String, Optional<Sound>> tried = new HashMap<>();
  private URLClassLoader warm;

  FixedRelease(Job job) throws IOException {
    this.job = job;
    loaders = new Loaders(job.shared());
    tests = new Tests(loaders.shared);
    classFiles = Jars.classes(job.fixed().jar());
    testClassFiles = Jars.classes(job.fixed().tests());
    testClasses =
        testClassFiles.keySet().stream()
            .filter(name -> name.matches(TEST_CLASS) && !name.matches(UNSTEADY))
            .filter(name -> (access(name) & Opcodes.ACC_ABSTRACT) == 0)
            .sorted()
            .toList();
    warm = with(Map.of());
  }

  /** A new loader of this release, with some classes replaced. */
  URLClassLoader with(Map<String, byte[]> changed) {
    Map<String, byte[]> all = new HashMap<>(classFiles);
    all.putAll(changed);
    return loaders.fresh(job.fixed(), all);
  }

  Optional<Map<String, byte[]>> compile(Source source) {
    List<String> classPath = new ArrayList<>(List.of(job.fixed().jar()));
    classPath.addAll(job.fixed().siblings());
    classPath.addAll(job.shared());
    return Javac.compile(source, classPath, job.level());
  }

  /** Nothing if the class does not end in time, or if half of its tests would be skipped. */
  Optional<Sound> sound(String testClass, int seconds) throws InterruptedException {
    if (!tried.containsKey(testClass)) {
      tried.put(testClass, run(testClass, seconds));
    }
    return tried.get(testClass);
  }

  private Optional<Sound> run(String testClass, int seconds) throws InterruptedException {
    Tests.ClassRun result = tests.run(warm, testClass, test -> true, seconds);
    if (result.overdue() != null) {
      warm = with(Map.of());
    }
    Set<String> skipped = new TreeSet<>();
    for (Tests.Run run : result.runs()) {
      if (run.failure() != null || run.wasRefused() || run.millis() > SLOW_TEST_MILLIS) {
        skipped.add(run.test());
      }
    }
    List<Tests.Run> kept = result.runs().stream().filter(r -> !skipped.contains(r.test())).toList();
    return result.isWhole() && 2 * kept.size() > result.runs().size()
        ? Optional.of(new Sound(kept, skipped, result.millis()))
        : Optional.empty();
  }

  private int access(String testClass) {
    return new ClassReader(testClassFiles.get(testClass)).getAccess();
  }
}
