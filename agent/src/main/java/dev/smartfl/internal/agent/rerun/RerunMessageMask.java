package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.journal.Failures;
import dev.smartfl.internal.agent.journal.MessageMask;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.launch.ShownMessages;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.List;

/** Keeps secrets out of a rerun's failure messages, which the build may never have printed. */
final class RerunMessageMask implements MessageMask {
  private static final String WITHHELD = "(withheld, since it was made from a secret)";
  private static final String UNCHECKED = "(withheld, since the test ran without a trace)";

  private final ShownMessages shown;

  RerunMessageMask(ShownMessages shown) {
    this.shown = shown;
  }

  @Override
  public String apply(String message, TestRun test) {
    if (message.isEmpty() || shown.contains(message)) {
      return message;
    }
    // Only a trace shows what was computed from a secret. A failure with no test's name is that of
    // a class's set-up, which is always traced.
    if (test.traceNumber == 0 && !test.id.name.isEmpty()) {
      return UNCHECKED;
    }
    List<Throwable> chain = Failures.chainOf(test.failure);
    // An exception often repeats the message of its cause, so the whole chain counts.
    return chain.stream().anyMatch(Trace::touchesSecret) ? WITHHELD : Secrets.known().mask(message);
  }
}
