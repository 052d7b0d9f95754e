package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.boundary.Conditions;
import dev.smartfl.internal.agent.boundary.Exits;
import dev.smartfl.internal.agent.boundary.Tests;
import dev.smartfl.internal.agent.experiment.Experiments;
import dev.smartfl.internal.agent.experiment.FreshClasses;
import dev.smartfl.internal.agent.experiment.MainClasses;
import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.hook.ExitHooks;
import dev.smartfl.internal.agent.instrument.jdk.FileWatch;
import dev.smartfl.internal.agent.instrument.jdk.Guards;
import dev.smartfl.internal.agent.instrument.jdk.JdkHooks;
import dev.smartfl.internal.agent.instrument.jdk.JdkRule;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.probe.FileChanges;
import dev.smartfl.internal.agent.probe.FileGuard;
import dev.smartfl.internal.agent.probe.FileReads;
import dev.smartfl.internal.agent.probe.Guard;
import dev.smartfl.internal.agent.probe.Values;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Sets up the recording of a test run, or of a rerun. */
final class Agent {
  private Agent() {}

  static void start(Settings settings, Instrumentation instrumentation) throws IOException {
    Conditions.start(settings.group("condition."), settings::checksum);
    if (settings.isRerun()) {
      startRerun(settings, instrumentation);
    } else {
      startProfile(settings, instrumentation);
    }
  }

  private static void startProfile(Settings settings, Instrumentation instrumentation)
      throws IOException {
    Lifetime.limit(settings);
    File jvmFolder = Premain.newJvmFolder(settings.folder());
    Journal journal = new Journal(new File(jvmFolder, "profile.bin"));
    Launch launch = new Launch(settings, jvmFolder.getName(), journal);
    Watcher watcher = new Watcher(journal, launch, new HangNotices(settings, jvmFolder.getName()));
    Tests.observeWith(new Profiler(journal, launch, watcher), journal);
    Exits.tell(watcher);
    ExitHooks.install(instrumentation);
    Scope scope = Scope.mainCode(settings);
    if (keepFiles(settings, scope)) {
      JdkHooks.install(FileWatch.rules(), instrumentation);
    }
    new Transformer(scope, new CoverageProbes(), journal, null).install(instrumentation);
  }

  private static void startRerun(Settings settings, Instrumentation instrumentation)
      throws IOException {
    Journal journal = new Journal(new File(settings.folder(), "journal.bin"));
    RerunObserver observer = new RerunObserver(journal, settings.folder());
    Scope scope = Scope.mainAndTestCode(settings);
    Tests.observeWith(observer, journal);
    MainClasses classes = new MainClasses(instrumentation);
    watchTheJdk(settings, scope, instrumentation);
    Values.keep(!settings.text("values").equals("false"));
    Exits.tell(observer);
    ExitHooks.install(instrumentation);
    Supplier<FreshClasses> fresh =
        () -> new FreshClasses(scope.roots(), Boolean.parseBoolean(settings.text("assertions")));
    Experiments experiments = new Experiments(classes, fresh, journal);
    Rerun.install(new Rerun(settings, scope, observer, experiments));
    new Transformer(scope, new TraceProbes(), journal, classes).install(instrumentation);
  }

  /** Must come before any test, so that the guards see what the tests open. */
  private static void watchTheJdk(Settings settings, Scope scope, Instrumentation instrumentation)
      throws IOException {
    List<JdkRule> rules = new ArrayList<>(FileWatch.rules());
    rules.addAll(FileWatch.rulesForReading());
    List<String> standIns = settings.list("standIn");
    for (int i = 0; i < standIns.size(); i += 2) {
      FileReads.replace(new File(standIns.get(i)), new File(standIns.get(i + 1)));
    }
    // Loaded now, and not from inside a class loader's own read.
    FileReads.tell(null);
    if (Boolean.parseBoolean(settings.text("guarded"))) {
      rules.addAll(Guards.rules());
      if (!settings.text("privateFolder").isEmpty()) {
        FileGuard.confineTo(new File(settings.text("privateFolder")));
      }
    } else {
      Guard.noteLoophole("runs without guards");
    }
    keepFiles(settings, scope);
    if (!JdkHooks.install(rules, instrumentation)) {
      Guard.noteLoophole("runs on a JDK that cannot be guarded");
    }
  }

  /** Returns whether the driver has asked for that, as it does of a JVM that repeats tests. */
  private static boolean keepFiles(Settings settings, Scope scope) throws IOException {
    File folder = new File(settings.text("keptFiles"));
    if (folder.isDirectory()) {
      FileChanges.tell(new FileKeeper(scope, folder));
    }
    return folder.isDirectory();
  }
}
