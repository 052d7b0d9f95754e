package dev.smartfl.internal.agent.probe;

/** One call of an instrumented method, which holds it in an extra local variable. */
public final class Frame {
  /** Shared by all calls that are not traced. */
  static final Frame UNTRACED = new Frame(-1, null, null);

  /** The position of the last instruction begun that can call or throw. */
  public int at;

  final int method;
  final Frame caller;
  final CallStack stack;
  boolean ended;

  /** The position of the last call to a constructor. */
  int constructsAt = -1;

  /** See {@link Constructors}. */
  boolean mayEndUnseen;

  /** Whether its values go into the trace. */
  boolean isSampled;

  /** Hashes of the unusual values already recorded, so that a loop does not repeat them. */
  long noted;

  Frame(int method, Frame caller, CallStack stack) {
    this.method = method;
    this.caller = caller;
    this.stack = stack;
  }
}
