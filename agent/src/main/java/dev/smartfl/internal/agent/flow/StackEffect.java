package dev.smartfl.internal.agent.flow;

/** What one instruction does with the values that it takes from the stack. */
public final class StackEffect {
  /** Each comment says what the operand is, where a kind has one. */
  public enum Kind {
    /** Its result is secret if one of its inputs is. */
    COMPUTE,
    /** Its result, if any, tells nothing of its inputs. */
    PLAIN,
    /** Pushes a literal. */
    LITERAL,
    /** The operand is the local variable's slot. */
    LOAD,
    STORE,
    INCREMENT,
    /**
     * Copies or reorders the top of the stack. Each hexadecimal digit of the operand, from the
     * lowest, is the input to push next, counted from the deepest.
     */
    SHUFFLE,
    /** Jumps to a place that the next probe will name. */
    BRANCH,
    /** A jump forwards, which has no probe. The operand is its target. */
    SKIP,
    ARRAY_LOAD,
    ARRAY_STORE,
    /** The operand is a hash of the field. */
    GET_FIELD,
    PUT_FIELD,
    GET_STATIC,
    PUT_STATIC,
    /** The operand is a hash of the method that is called. */
    CALL,
    CALL_STATIC,
    CONSTRUCT,
    /** Makes a lambda. The operand is a hash of its body's method. */
    LAMBDA,
    RETURN
  }

  final Kind kind;

  /** Pops and pushes count slots, of which a long or a double takes two. */
  final int pops;

  final int pushes;
  final int operand;

  public StackEffect(Kind kind, int pops, int pushes, int operand) {
    this.kind = kind;
    this.pops = pops;
    this.pushes = pushes;
    this.operand = operand;
  }

  boolean isCall() {
    return kind == Kind.CALL || kind == Kind.CALL_STATIC || kind == Kind.CONSTRUCT;
  }
}
