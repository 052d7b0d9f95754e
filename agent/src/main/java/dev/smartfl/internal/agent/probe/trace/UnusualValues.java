package dev.smartfl.internal.agent.probe.trace;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * Records the edge cases that code tends to forget, such as null, zero and overflow. A place is an
 * instruction's position, or the complement of a parameter's slot.
 */
public final class UnusualValues {
  private static final int NULL = 0;
  private static final int EMPTY = 1;
  private static final int ZERO = 2;
  private static final int NEGATIVE = 3;
  private static final int EXTREME = 4;
  private static final int NOT_A_NUMBER = 5;
  private static final int OVERFLOW = 6;

  private UnusualValues() {}

  static void reference(@Nullable Object value, Frame frame, int place) {
    if (value == null) {
      note(NULL, frame, place);
    } else if (value instanceof String
        ? ((String) value).isEmpty()
        : value.getClass().isArray() && Array.getLength(value) == 0) {
      note(EMPTY, frame, place);
    }
  }

  public static void whole(long value, Frame frame, int place) {
    if (value >= Integer.MAX_VALUE || value <= Integer.MIN_VALUE) {
      note(EXTREME, frame, place);
    } else if (value <= 0) {
      note(value == 0 ? ZERO : NEGATIVE, frame, place);
    }
  }

  public static void real(double value, Frame frame, int place) {
    if (Double.isNaN(value)) {
      note(NOT_A_NUMBER, frame, place);
    } else if (Math.abs(value) >= Float.MAX_VALUE) {
      note(EXTREME, frame, place);
    } else if (value <= 0) {
      note(value == 0 ? ZERO : NEGATIVE, frame, place);
    }
  }

  /** Checks a result of arithmetic, where a sign or a zero means little. */
  public static void finite(double value, Frame frame, int place) {
    if (!Double.isFinite(value)) {
      note(Double.isNaN(value) ? NOT_A_NUMBER : OVERFLOW, frame, place);
    }
  }

  public static void sum(int a, int b, Frame frame, int place) {
    narrowed((long) a + b, frame, place);
  }

  public static void difference(int a, int b, Frame frame, int place) {
    narrowed((long) a - b, frame, place);
  }

  public static void product(int a, int b, Frame frame, int place) {
    narrowed((long) a * b, frame, place);
  }

  public static void shift(int value, int distance, Frame frame, int place) {
    narrowed((long) value << distance, frame, place);
  }

  /** Checks a value that is about to become an int. */
  public static void narrowed(long value, Frame frame, int place) {
    if (value != (int) value) {
      note(OVERFLOW, frame, place);
    }
  }

  private static void note(int kind, Frame frame, int place) {
    long bit = 1L << (((place * 7 + kind) * 0x9E3779B9) >>> 26);
    if (frame != Frame.UNTRACED && (frame.noted & bit) == 0) {
      frame.noted |= bit;
      if (place < 0) {
        Trace.record(frame, TraceFile.UNUSUAL_PARAMETER, ~place, kind, null);
      } else {
        Trace.record(frame, TraceFile.UNUSUAL, place, kind, null);
      }
    }
  }
}
