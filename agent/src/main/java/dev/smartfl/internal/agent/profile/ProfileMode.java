package dev.smartfl.internal.agent.profile;

import dev.smartfl.internal.agent.framework.AllowedTests;
import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.hook.ExitHooks;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.launch.LaunchRecorder;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.launch.ShownMessages;
import dev.smartfl.internal.agent.scope.Scope;
import java.io.File;
import java.lang.instrument.Instrumentation;

/** Sets up the user's own test run, in which the agent records each test's outcome and coverage. */
public final class ProfileMode {
  private ProfileMode() {}

  public static void start(
      Settings settings, FrameworkConfig config, File jvmFolder, Instrumentation instrumentation) {
    Journal journal = new Journal(new File(jvmFolder, "profile.bin"));
    TestJvm jvm = new TestJvm(config, AllowedTests.all(), journal);
    LaunchRecorder launch = new LaunchRecorder(settings, config, jvmFolder.getName(), journal);
    UnfinishedTestSaver unfinished =
        new UnfinishedTestSaver(journal, launch, new HangNotices(settings, jvmFolder.getName()));
    jvm.tests.observeWith(
        new CoverageRecorder(journal, launch, unfinished, new ShownMessages(config)));
    Callbacks.connect(jvm, unfinished);
    ExitHooks.install(instrumentation);
    new CoverageTransformer(Scope.mainCode(settings), jvm, journal).install(instrumentation);
  }
}
