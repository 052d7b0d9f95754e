package dev.smartfl.internal.agent.journal;

import java.util.ArrayList;
import java.util.List;

/** Encodes what a test threw, and its causes. */
final class Failures {
  private static final int MAX_CAUSES = 8;
  private static final int MAX_FRAMES = 200;
  private static final int MAX_MESSAGE_LENGTH = 2000;

  private Failures() {}

  static void write(Throwable failure, Payload out) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = failure; t != null && chain.size() < MAX_CAUSES; t = t.getCause()) {
      chain.add(t);
    }
    out.number(chain.size());
    for (Throwable thrown : chain) {
      out.text(thrown.getClass().getName()).text(messageOf(thrown));
      StackTraceElement[] stack = thrown.getStackTrace();
      int count = stack == null ? 0 : Math.min(stack.length, MAX_FRAMES);
      out.number(count);
      for (int i = 0; i < count; i++) {
        out.text(stack[i].getClassName()).text(stack[i].getMethodName());
        out.number(Math.max(0, stack[i].getLineNumber()));
      }
    }
  }

  private static String messageOf(Throwable thrown) {
    try {
      String message = thrown.getMessage();
      return message == null
          ? ""
          : message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH));
    } catch (RuntimeException e) {
      // The user's own getMessage() can be the faulty code.
      return "";
    }
  }
}
