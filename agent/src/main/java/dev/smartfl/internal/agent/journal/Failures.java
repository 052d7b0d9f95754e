package dev.smartfl.internal.agent.journal;

import dev.smartfl.internal.agent.secret.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Encodes what a test threw, and its causes. Any method of the user's exception may be faulty. */
public final class Failures {
  private static final int MAX_CAUSES = 8;
  private static final int MAX_DEPTH = 1000;
  private static final int MAX_FRAMES = 200;
  private static final int MAX_MESSAGE_LENGTH = 2000;

  /** Masking reads past the stored length, so that a value which straddles the cut is masked. */
  private static final int MAX_MASKED_LENGTH = 100_000;

  private Failures() {}

  /** The exceptions that are recorded of a failure: itself and its causes. */
  public static List<Throwable> chainOf(@Nullable Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable t = failure;
        t != null && seen.size() < MAX_DEPTH && seen.add(t);
        t = causeOf(t)) {
      // The root cause takes the last place.
      if (chain.size() == MAX_CAUSES) {
        chain.remove(MAX_CAUSES - 1);
      }
      chain.add(t);
    }
    return chain;
  }

  static void write(TestRun test, MessageMask mask, Payload out) {
    List<Throwable> chain = chainOf(test.failure);
    out.number(chain.size());
    for (Throwable thrown : chain) {
      Class<?> type = thrown.getClass();
      out.text(thrown instanceof Unfinished ? type.getSimpleName() : type.getName());
      out.text(mask.apply(storedMessage(thrown), test));
      List<StackTraceElement> stack = stackOf(thrown);
      out.number(stack.size());
      for (StackTraceElement frame : stack) {
        out.text(frame.getClassName()).text(frame.getMethodName());
        out.number(Math.max(0, frame.getLineNumber()));
      }
    }
  }

  /**
   * Has a bit, from the lowest, for each exception of the chain that is an {@link AssertionError}.
   */
  static int assertionBits(@Nullable Throwable failure) {
    List<Throwable> chain = chainOf(failure);
    int bits = 0;
    for (int i = 0; i < chain.size(); i++) {
      bits |= chain.get(i) instanceof AssertionError ? 1 << i : 0;
    }
    return bits;
  }

  /** The message as the first run stores it. */
  public static String storedMessage(Throwable thrown) {
    String message = start(messageOf(thrown), MAX_MASKED_LENGTH);
    return start(Secrets.withPlaceholders(message), MAX_MESSAGE_LENGTH);
  }

  private static String start(String text, int length) {
    return text.substring(0, Math.min(text.length(), length));
  }

  private static @Nullable Throwable causeOf(Throwable thrown) {
    try {
      return thrown.getCause();
    } catch (RuntimeException | Error e) {
      return null;
    }
  }

  public static String messageOf(Throwable thrown) {
    try {
      String message = thrown.getMessage();
      return message == null ? "" : message;
    } catch (RuntimeException | Error e) {
      return "";
    }
  }

  private static List<StackTraceElement> stackOf(Throwable thrown) {
    List<StackTraceElement> frames = new ArrayList<>();
    try {
      for (StackTraceElement frame : thrown.getStackTrace()) {
        if (frame != null && frames.size() < MAX_FRAMES) {
          frames.add(frame);
        }
      }
    } catch (RuntimeException | Error e) {
      frames.clear();
    }
    return frames;
  }
}
