package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.experiment.Experiments;
import dev.smartfl.internal.agent.experiment.FreshClassLoader;
import dev.smartfl.internal.agent.experiment.MainClasses;
import dev.smartfl.internal.agent.framework.AllowedTests;
import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.framework.TestInterrupter;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.hook.ExitHooks;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.launch.ShownMessages;
import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.scope.Scope;
import dev.smartfl.internal.agent.secret.Secrets;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.function.Supplier;

/** Sets up a JVM that the driver has started to trace tests and run experiments. */
public final class RerunMode {
  private RerunMode() {}

  public static CommandLoop start(
      Settings settings, FrameworkConfig config, Instrumentation instrumentation)
      throws IOException {
    // These are made before the sandbox redirects paths into the project's copy.
    File folder = settings.folder();
    Scope scope = Scope.mainAndTestCode(settings);

    SandboxSetup.start(settings, instrumentation);
    boolean recordsValues = SecretsSetup.start(settings, instrumentation);

    Journal journal =
        new Journal(
            new File(folder, "journal.bin"), new RerunMessageMask(new ShownMessages(config)));
    DriverChannel driver = new DriverChannel();
    AllowedTests allowedTests =
        AllowedTests.onlyThoseAdded(reason -> driver.giveUp(Secrets.mask(reason)));
    TestJvm jvm = new TestJvm(config, allowedTests, journal);
    if (settings.flag(Keys.OMITS_LISTENERS)) {
      jvm.listeners.omit();
    }
    TestInterrupter interrupter = new TestInterrupter(jvm.tests);
    RerunExit exit = new RerunExit(driver, allowedTests, interrupter);
    TraceRecorder traces = new TraceRecorder(journal, folder, recordsValues, exit);
    jvm.tests.observeWith(traces);
    Callbacks.connect(jvm, traces);
    ExitHooks.install(instrumentation);

    MainClasses classes = new MainClasses(instrumentation);
    Supplier<FreshClassLoader> freshClasses =
        () -> new FreshClassLoader(scope.roots(), settings.flag(Keys.ASSERTIONS));
    Experiments experiments = new Experiments(jvm, interrupter, classes, freshClasses, journal);
    CommandLoop commands = new CommandLoop(settings, scope, jvm, driver, exit, traces, experiments);
    new TraceTransformer(scope, jvm, new TraceProbes(recordsValues), journal, classes)
        .install(instrumentation);
    return commands;
  }
}
