package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.experiment.Experiments;
import dev.smartfl.internal.agent.experiment.FreshClassLoader;
import dev.smartfl.internal.agent.experiment.MainClasses;
import dev.smartfl.internal.agent.framework.Exits;
import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.RunningTests;
import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.hook.ExitHooks;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.function.Supplier;

/** Sets up the recording of a test run, or of a rerun. */
final class Agent {
  private Agent() {}

  static void start(Settings settings, Instrumentation instrumentation) throws IOException {
    FrameworkConfig.start(settings.group("condition."), settings::checksum);
    if (settings.isRerun()) {
      startRerun(settings, instrumentation);
    } else {
      startProfile(settings, instrumentation);
    }
  }

  private static void startProfile(Settings settings, Instrumentation instrumentation)
      throws IOException {
    File jvmFolder = Premain.newJvmFolder(settings.folder());
    Journal journal = new Journal(new File(jvmFolder, "profile.bin"));
    LaunchRecorder launch = new LaunchRecorder(settings, jvmFolder.getName(), journal);
    UnfinishedTestSaver watcher =
        new UnfinishedTestSaver(journal, launch, new HangNotices(settings, jvmFolder.getName()));
    RunningTests.observeWith(new CoverageRecorder(journal, launch, watcher), journal);
    Exits.tell(watcher);
    ExitHooks.install(instrumentation);
    Scope scope = Scope.mainCode(settings);
    new Transformer(scope, new CoverageProbes(), journal, null).install(instrumentation);
  }

  private static void startRerun(Settings settings, Instrumentation instrumentation)
      throws IOException {
    Journal journal = new Journal(new File(settings.folder(), "journal.bin"));
    TraceRecorder observer = new TraceRecorder(journal, settings.folder());
    Scope scope = Scope.mainAndTestCode(settings);
    RunningTests.observeWith(observer, journal);
    MainClasses classes = new MainClasses(instrumentation);
    SandboxSetup.start(settings, instrumentation);
    SecretsSetup.start(settings, instrumentation);
    Exits.tell(observer);
    ExitHooks.install(instrumentation);
    Supplier<FreshClassLoader> fresh =
        () ->
            new FreshClassLoader(scope.roots(), Boolean.parseBoolean(settings.text("assertions")));
    Experiments experiments = new Experiments(classes, fresh, journal);
    Rerun.install(new Rerun(settings, scope, observer, experiments));
    new Transformer(scope, new TraceProbes(), journal, classes).install(instrumentation);
  }
}
