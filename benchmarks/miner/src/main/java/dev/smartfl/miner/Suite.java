package dev.smartfl.miner;

import java.io.IOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The tests with which a bug is listed.
 *
 * @param skipped those of its classes' tests that are not sound on the fixed release
 */
record Suite(SortedSet<String> classes, SortedSet<String> skipped) {
  private static final int MOST_CLASSES = 40;
  private static final long MOST_MILLIS = 3000;
  private static final long SLOW_CLASS_MILLIS = 1500;

  /**
   * The failing tests' classes and their quick neighbours. It says nothing of where the fault is.
   */
  static Suite around(Set<String> failing, FixedRelease release) throws InterruptedException {
    SortedSet<String> classes = Tests.classesOf(failing);
    List<String> packages = classes.stream().map(Suite::packageOf).toList();
    char[] first = classes.first().toCharArray();
    List<String> neighbours =
        release.testClasses.stream()
            .filter(name -> packages.contains(packageOf(name)) && !classes.contains(name))
            .sorted(Comparator.comparingInt(name -> -Arrays.mismatch(name.toCharArray(), first)))
            .limit(MOST_CLASSES)
            .toList();
    long millis = 0;
    for (String name : neighbours) {
      Optional<FixedRelease.Sound> sound = release.sound(name, 2);
      millis += sound.map(FixedRelease.Sound::millis).orElse(SLOW_CLASS_MILLIS / 5);
      if (sound.isPresent() && sound.get().millis() < SLOW_CLASS_MILLIS) {
        classes.add(name);
      }
      if (millis >= MOST_MILLIS || classes.size() >= MOST_CLASSES) {
        break;
      }
    }
    SortedSet<String> skipped = new TreeSet<>();
    for (String name : classes) {
      release.sound(name, 2).ifPresent(sound -> skipped.addAll(sound.skipped()));
    }
    return new Suite(classes, skipped);
  }

  /** Nothing if a class does not run to its end. */
  Optional<List<Tests.Run>> runOn(Variant bug, FixedRelease release)
      throws IOException, InterruptedException {
    List<Tests.Run> runs = new ArrayList<>();
    try (URLClassLoader loader = release.with(bug.classes())) {
      for (String name : classes) {
        Tests.ClassRun result = release.tests.run(loader, name, t -> !skipped.contains(t), 20);
        if (!result.isWhole()) {
          return Optional.empty();
        }
        runs.addAll(result.runs());
      }
    }
    return Optional.of(runs);
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }
}
