package dev.smartfl.internal.agent.probe.trace;

/**
 * Records the numbers that flow in a failing test, for explanations. A place is an instruction's
 * position, or the complement of a parameter's slot.
 */
public final class Samples {
  private static final int WHOLE = 0;
  private static final int DOUBLE = 1;
  private static final int FLOAT = 2;
  private static final int BOOLEAN = 3;
  private static final int CHAR = 4;

  private Samples() {}

  public static void of(int value, Frame frame, int place) {
    of((long) value, frame, place);
  }

  public static void of(long value, Frame frame, int place) {
    if (frame.isSampled && !Trace.isSecret(frame, place, (double) value)) {
      Trace.number(frame, place, WHOLE, value << 1 ^ value >> 63);
    }
  }

  public static void of(double value, Frame frame, int place) {
    if (frame.isSampled && !Trace.isSecret(frame, place, value)) {
      // Round numbers end in zero bytes, which cost nothing when they come last.
      Trace.number(frame, place, DOUBLE, Long.reverseBytes(Double.doubleToRawLongBits(value)));
    }
  }

  public static void of(float value, Frame frame, int place) {
    if (frame.isSampled && !Trace.isSecret(frame, place, value)) {
      Trace.number(frame, place, FLOAT, Integer.toUnsignedLong(Float.floatToRawIntBits(value)));
    }
  }

  /** The path that the code takes tells a boolean anyway, so none is withheld. */
  public static void of(boolean value, Frame frame, int place) {
    if (frame.isSampled) {
      Trace.number(frame, place, BOOLEAN, value ? 1 : 0);
    }
  }

  public static void of(char value, Frame frame, int place) {
    // A character is never the number that a secret reads as.
    if (frame.isSampled && !Trace.isSecret(frame, place, Double.NaN)) {
      Trace.number(frame, place, CHAR, value);
    }
  }
}
