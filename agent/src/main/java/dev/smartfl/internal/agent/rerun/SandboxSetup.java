package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.instrument.jdk.JdkHooks;
import dev.smartfl.internal.agent.instrument.jdk.JdkRule;
import dev.smartfl.internal.agent.instrument.jdk.PathRules;
import dev.smartfl.internal.agent.instrument.jdk.SandboxRules;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.probe.sandbox.FileReads;
import dev.smartfl.internal.agent.probe.sandbox.FileSandbox;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** Sets up the hooks in the JDK that make a rerun's sandbox, before any test can open anything. */
final class SandboxSetup {
  private SandboxSetup() {}

  /** If this throws, the JVM serves no commands, and so runs no test. */
  static void start(Settings settings, Instrumentation instrumentation) throws IOException {
    List<JdkRule> rules = new ArrayList<>(PathRules.rulesForReading());
    List<String> replacements = settings.list(Keys.STAND_IN);
    for (int i = 0; i < replacements.size(); i += 2) {
      FileReads.replace(new File(replacements.get(i)), new File(replacements.get(i + 1)));
    }
    // This loads the class now. Otherwise it would load while a class loader is reading a file.
    FileReads.setListener(null);
    ProjectCopy.use(
        settings.text(Keys.PROJECT),
        settings.text(Keys.PROJECT_COPY),
        settings.list(Keys.UNCOPIED));
    if (!settings.text(Keys.PROJECT_COPY).isEmpty()) {
      rules.addAll(PathRules.rulesForRedirecting());
    }

    if (!settings.flag(Keys.UNCONFINED)) {
      rules.addAll(SandboxRules.rules());
      FileSandbox.confineTo(settings.list(Keys.PRIVATE_FOLDER), settings.list(Keys.COPYABLE));
      Sandbox.turnOn(Sandbox.NativeCode.valueOf(settings.text(Keys.NATIVE_CODE)));
    }
    if (!JdkHooks.install(rules, instrumentation) && Sandbox.isOn()) {
      throw new IOException("this JDK cannot be guarded");
    }
  }
}
