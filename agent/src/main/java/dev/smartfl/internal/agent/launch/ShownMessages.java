package dev.smartfl.internal.agent.launch;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.journal.Failures;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The failure messages that the build printed in the first run. A rerun may record these, even if
 * they hold a secret. They travel in the launch record, as checksums.
 */
public final class ShownMessages {
  private static final String PREFIX = "shownMessage.";

  /** Each message makes the agent save the launch record again. Reruns mask any later ones. */
  private static final int MAX_MESSAGES = 1000;

  private final FrameworkConfig config;
  private final AtomicInteger count = new AtomicInteger();

  public ShownMessages(FrameworkConfig config) {
    this.config = config;
  }

  public void add(@Nullable Throwable failure) {
    for (Throwable thrown : Failures.chainOf(failure)) {
      if (count.incrementAndGet() <= MAX_MESSAGES) {
        config.note(keyOf(Failures.storedMessage(thrown)), "");
      }
    }
  }

  public boolean contains(String message) {
    return config.contains(keyOf(message));
  }

  private String keyOf(String message) {
    return PREFIX + config.checksumOf(message);
  }
}
