package dev.smartfl.internal.agent.journal;

import java.util.List;

/** Takes secrets out of an exception's message before the journal stores it. */
public interface MessageMask {
  /** Takes the message with its placeholders, and the whole failure with its causes. */
  String apply(String message, List<Throwable> chain);
}
