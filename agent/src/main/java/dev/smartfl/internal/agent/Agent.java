package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.boundary.Tests;
import dev.smartfl.internal.agent.experiment.Laboratory;
import dev.smartfl.internal.agent.instrument.CoverageProbes;
import dev.smartfl.internal.agent.instrument.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/** The entry point of {@code -javaagent}. Its argument is the path of a settings file. */
public final class Agent {
  private Agent() {}

  public static void premain(String settingsPath, Instrumentation instrumentation) {
    try {
      Settings settings = Settings.load(new File(settingsPath));
      if (settings.isRerun()) {
        startRerun(settings, instrumentation);
      } else {
        startProfile(settings, instrumentation);
      }
    } catch (IOException | RuntimeException e) {
      // Throwing would abort the user's JVM, and printing can corrupt Surefire's channel. The
      // driver reports the missing recording.
    }
  }

  private static void startProfile(Settings settings, Instrumentation instrumentation) {
    String jvmName =
        "jvm-" + System.currentTimeMillis() + "-" + Long.toHexString(new Random().nextLong());
    Journal journal = new Journal(new File(settings.folder(), jvmName + "/profile.bin"));
    Launch launch = new Launch(settings, jvmName);
    Tests.observeWith(new Profiler(journal, launch), journal);
    instrumentation.addTransformer(
        new Transformer(Scope.mainCode(settings), new CoverageProbes(), journal, null));
  }

  private static void startRerun(Settings settings, Instrumentation instrumentation) {
    Journal journal = new Journal(new File(settings.folder(), "journal.bin"));
    RerunObserver observer = new RerunObserver(journal, settings.folder());
    Scope scope = Scope.mainAndTestCode(settings);
    Tests.observeWith(observer, journal);
    Map<String, byte[]> originals = new ConcurrentHashMap<>();
    Laboratory laboratory =
        new Laboratory(instrumentation, originals, journal, settings.group("configuration."));
    if (Boolean.parseBoolean(settings.text("guarded"))) {
      laboratory.installGuards();
    }
    Rerun.install(new Rerun(settings, scope, observer, laboratory));
    instrumentation.addTransformer(new Transformer(scope, new TraceProbes(), journal, originals));
  }
}
