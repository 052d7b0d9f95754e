package dev.smartfl.internal.driver.core;

import dev.smartfl.internal.driver.NativePaths;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RerunPatterns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** Turns a request into the keys and values that the native library reads. */
final class CoreSettings {
  private CoreSettings() {}

  static String[] of(Request request, Collection<Path> jvmFolders) {
    List<String> settings = new ArrayList<>();
    for (Option option : EnumSet.complementOf(EnumSet.of(Option.NO_RERUN, Option.RERUN))) {
      add(settings, option.key(), List.of(request.options().get(option)));
    }
    RerunPatterns patterns = new RerunPatterns(request, jvmFolders);
    add(settings, Option.NO_RERUN.key(), List.of(patterns.barred()));
    for (Path jvm : jvmFolders) {
      addPaths(settings, "jvm", List.of(jvm));
      add(settings, "jvmRerun", List.of(patterns.allowedIn(jvm)));
    }
    add(settings, "frontEnd", List.of(request.frontEnd().key()));
    addPaths(settings, "reportFolder", List.of(request.reportFolder()));
    addPaths(settings, "projectRoot", List.of(request.projectRoot()));
    addPaths(settings, "sources", request.sources());
    addPaths(settings, "testSources", request.testSources());
    addPaths(settings, "classes", request.classes());
    add(settings, "encoding", List.of(request.encoding().orElse("")));
    add(settings, "isSinceGiven", List.of(request.options().isGiven(Option.SINCE)));
    add(settings, "shards", List.of(request.shards()));
    add(settings, "colour", List.of(request.usesColour()));
    return settings.toArray(new String[0]);
  }

  private static void addPaths(List<String> settings, String key, Collection<?> paths) {
    add(settings, key, paths.stream().map(NativePaths::encode).collect(Collectors.toList()));
  }

  private static void add(List<String> settings, String key, Collection<?> values) {
    for (Object value : values) {
      settings.add(key);
      settings.add(value.toString());
    }
  }
}
