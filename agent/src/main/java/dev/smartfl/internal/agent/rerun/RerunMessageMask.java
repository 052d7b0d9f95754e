package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.journal.MessageMask;
import dev.smartfl.internal.agent.launch.ShownMessages;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.List;

/** Keeps secrets out of a rerun's failure messages, which the build may never have printed. */
final class RerunMessageMask implements MessageMask {
  private static final String WITHHELD = "(withheld, since it was made from a secret)";

  private final ShownMessages shown;

  RerunMessageMask(ShownMessages shown) {
    this.shown = shown;
  }

  @Override
  public String apply(String message, List<Throwable> chain) {
    if (message.isEmpty() || shown.contains(message)) {
      return message;
    }
    // An exception often repeats the message of its cause, so the whole chain counts.
    return chain.stream().anyMatch(Trace::touchesSecret) ? WITHHELD : Secrets.known().mask(message);
  }
}
