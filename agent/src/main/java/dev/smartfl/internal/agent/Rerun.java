package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.rerun.CommandLoop;
import dev.smartfl.internal.agent.rerun.DriverChannel;
import org.jspecify.annotations.Nullable;

/** The main class of a rerun JVM. */
public final class Rerun {
  /** The agent sets this before {@code main} runs, unless setting up the JVM fails. */
  static @Nullable CommandLoop commands;

  private Rerun() {}

  public static void main(String[] args) throws InterruptedException {
    if (commands != null) {
      commands.serve();
    } else {
      DriverChannel driver = new DriverChannel();
      driver.takeOverStandardStreams(() -> Runtime.getRuntime().halt(0));
      driver.giveUp("smartfl's agent could not set up its JVM");
    }
  }
}
