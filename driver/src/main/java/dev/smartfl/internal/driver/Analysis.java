package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Hands a request to the native library in this JVM, and tidies up after it. */
final class Analysis {
  private Analysis() {}

  static Result locate(Request request, Log log) throws SmartflException {
    Set<Path> jvmFolders = new LinkedHashSet<>();
    for (Path folder : request.recordings()) {
      jvmFolders.addAll(new RecordingFolder(folder).requireJvmFolders());
    }
    if (jvmFolders.stream().anyMatch(Analysis::hidesValues)) {
      request.hideValues();
    }
    Host host = new Host(request, log);
    ShutdownGuard guard =
        new ShutdownGuard(
            () -> {
              host.cancel();
              jvmFolders.forEach(LaunchRecord::delete);
            });
    try (guard) {
      return locate(request, jvmFolders, host);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      throw SmartflException.internal(e);
    }
  }

  private static Result locate(Request request, Collection<Path> jvmFolders, Host host)
      throws SmartflException {
    try (host) {
      Core.load(request.reportFolder());
      String[] reply = Core.locate(settings(request, jvmFolders), host).split("\n", 2);
      return new Result(Result.Status.withKey(reply[0]), reply[1] + host.finish());
    } finally {
      // Without a rerun, a user of two steps may still want one, under another model.
      if (host.hasRerun()) {
        jvmFolders.forEach(LaunchRecord::delete);
      }
    }
  }

  private static boolean hidesValues(Path jvm) {
    try {
      return LaunchRecord.exists(jvm)
          && Boolean.parseBoolean(LaunchRecord.read(jvm).setting(AgentSetup.HIDES_VALUES));
    } catch (IOException | SmartflException e) {
      // Values are recorded only in a rerun, which needs that record too.
      return false;
    }
  }

  static String[] settings(Request request, Collection<Path> jvmFolders) {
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
