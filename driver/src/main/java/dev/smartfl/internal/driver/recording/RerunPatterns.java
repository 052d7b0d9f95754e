package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * The {@code noRerun} and {@code rerun} patterns that hold for recorded JVMs.
 *
 * <p>They go into the agent's settings when a recording starts, and the agent copies those into its
 * launch record. So they reach any process that can rerun a test, and a recording that somebody
 * else made cannot bring a permission along.
 */
public final class RerunPatterns {
  private static final String BARRED = "barredTests";
  private static final String ALLOWED = "allowedTests";

  private final List<String> barred = new ArrayList<>();
  private final String allowedEverywhere;

  /** The key is the folder above the JVMs, since a fork without a failure has no launch record. */
  private final Map<Path, String> allowedByRecording = new HashMap<>();

  public RerunPatterns(Request request, Collection<Path> jvmFolders) {
    barred.add(request.options().get(Option.NO_RERUN));
    allowedEverywhere = request.options().get(Option.RERUN);
    jvmFolders.stream().filter(LaunchRecord::exists).forEach(this::read);
  }

  public static void store(Options options, Properties agentSettings) {
    agentSettings.setProperty(BARRED, options.get(Option.NO_RERUN));
    agentSettings.setProperty(ALLOWED, options.get(Option.RERUN));
  }

  private void read(Path jvm) {
    try {
      LaunchRecord launch = LaunchRecord.read(jvm);
      barred.add(launch.setting(BARRED));
      // JVMs of different runs meet in one folder only if the user has moved them there.
      allowedByRecording.merge(
          jvm.getParent(), launch.setting(ALLOWED), (one, other) -> one.equals(other) ? one : "");
    } catch (IOException | SmartflException e) {
      // That JVM cannot be launched again either, and a gap says so.
    }
  }

  /** A bar holds for the tests of every JVM, wherever it was given. */
  public String barred() {
    return Options.unionOf(barred);
  }

  public String allowedIn(Path jvm) {
    return Options.unionOf(
        List.of(allowedEverywhere, allowedByRecording.getOrDefault(jvm.getParent(), "")));
  }
}
