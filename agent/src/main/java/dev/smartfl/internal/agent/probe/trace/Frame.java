package dev.smartfl.internal.agent.probe.trace;

import dev.smartfl.internal.agent.flow.ShadowFrame;
import org.jspecify.annotations.Nullable;

/** One call of an instrumented method, which holds it in an extra local variable. */
public final class Frame {
  /** Shared by all calls that are not traced. */
  @SuppressWarnings("NullAway") // Every probe returns before it would use this frame's stack.
  static final Frame UNTRACED = new Frame(-1, null, null);

  /** The position of the last instruction that was begun and that can call or throw. */
  public int at;

  final int method;
  final @Nullable Frame caller;
  final CallStack stack;
  boolean ended;

  /** The position of the last call to a constructor. */
  int constructsAt = -1;

  /** See {@link Constructors}. */
  boolean mayEndUnseen;

  /** Whether it is a static initialiser, or was called from one. */
  boolean initialises;

  /** Whether it does not keep {@link #at}, so that replay could not place its calls. */
  boolean isSparse;

  /** Whether its values go into the trace. */
  boolean isSampled;

  /** The mirror through which secrets are followed, if they are in this frame. */
  @Nullable ShadowFrame shadow;

  /** Hashes of the unusual values already recorded, so that a loop does not repeat them. */
  long noted;

  Frame(int method, @Nullable Frame caller, CallStack stack) {
    this.method = method;
    this.caller = caller;
    this.stack = stack;
    initialises = caller != null && caller.initialises;
  }
}
