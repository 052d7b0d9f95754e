package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.profile.ProfileMode;
import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.rerun.RerunMode;
import java.io.IOException;
import java.lang.instrument.Instrumentation;

/** Chooses this JVM's mode. {@link Premain} cannot, since it must load on any Java version. */
final class Agent {
  private Agent() {}

  static void start(Settings settings, Instrumentation instrumentation) throws IOException {
    FrameworkConfig config =
        new FrameworkConfig(settings.group(Keys.CONDITION_PREFIX), settings::checksum);
    if (settings.isRerun()) {
      Rerun.commands = RerunMode.start(settings, config, instrumentation);
    } else {
      ProfileMode.start(settings, config, Premain.newJvmFolder(settings.folder()), instrumentation);
    }
  }
}
