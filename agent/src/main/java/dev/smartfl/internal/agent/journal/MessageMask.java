package dev.smartfl.internal.agent.journal;

/** Takes secrets out of an exception's message before the journal stores it. */
public interface MessageMask {
  /** Takes the message with its placeholders, and the test that failed with it. */
  String apply(String message, TestRun test);
}
