package dev.smartfl.miner;

import java.util.List;

/**
 * Two releases to compare.
 *
 * @param shared the jars of other projects that the tests need; they are loaded once
 * @param level the Java version at which the fixed release compiles
 */
record Job(Release older, Release fixed, List<String> shared, int level) {
  /**
   * Paths of jars.
   *
   * @param siblings its project's other modules, which may link against it
   */
  record Release(String jar, String sources, String tests, List<String> siblings) {}
}
