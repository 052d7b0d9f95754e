package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.driver.LaunchRecord;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;

/** Tells the agent which classes are the project's. Paths that do not exist are passed over. */
public final class RecordedCode {
  private final List<Path> classes;
  private final List<Path> testClasses;
  private final List<Path> generatedSources;

  /**
   * Takes folders and jars.
   *
   * @param classes the main code
   * @param testClasses the test code; if empty, the class path's other folders
   * @param generatedSources the sources that the build generates, whose lines rank last
   */
  public RecordedCode(
      Collection<Path> classes, Collection<Path> testClasses, Collection<Path> generatedSources) {
    this.classes = List.copyOf(classes);
    this.testClasses = List.copyOf(testClasses);
    this.generatedSources = List.copyOf(generatedSources);
  }

  boolean mayHaveSeveralModules() {
    return classes.size() > 1;
  }

  void addTo(Properties settings) {
    put(settings, Keys.CLASSES, classes);
    put(settings, Keys.TEST_CLASSES, testClasses);
    put(settings, Keys.GENERATED_SOURCES, generatedSources);
  }

  private static void put(Properties settings, String key, List<Path> paths) {
    List<Path> absolute =
        paths.stream().map(path -> path.toAbsolutePath().normalize()).collect(Collectors.toList());
    LaunchRecord.putList(settings, key, absolute);
  }
}
