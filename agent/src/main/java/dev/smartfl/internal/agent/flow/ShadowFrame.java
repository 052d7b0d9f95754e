package dev.smartfl.internal.agent.flow;

import dev.smartfl.internal.agent.flow.StackEffect.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors one traced frame, with a {@link ShadowValue} for each of its values. A call that enters
 * no traced method is a library's: its result is secret if any of its operands is.
 */
public final class ShadowFrame {
  private final MethodEffects effects;
  private final SecretObjects secrets;

  /** The nearest traced frame below this one, if there is one. */
  private final @Nullable ShadowFrame caller;

  /** Whether the caller's own instruction called this method, and not a library in between. */
  private final boolean isCalledDirectly;

  /** Whether a library called this method while it had a secret. */
  private final boolean getsSecretsFromLibrary;

  private final long[] locals;
  private long[] stack;
  private int size;

  /** The position of the first instruction that has not been mirrored. */
  private int next;

  /** Whether the last probe said that control had come to {@link #next}. */
  private boolean hasArrived;

  // What is known of the call at `next` while it is in progress.
  private boolean calleeIsTraced;
  private long calleeResult;
  private boolean callMetSecret;

  /**
   * Starts a shadow frame, given the position of the caller's instruction that is in progress.
   * Returns null for a method whose effects are unknown.
   */
  public static @Nullable ShadowFrame enter(
      int method,
      @Nullable Object receiver,
      long id,
      @Nullable ShadowFrame caller,
      int callerAt,
      SecretObjects secrets) {
    MethodEffects effects = MethodEffects.of(method);
    if (effects == null) {
      return null;
    }
    if (caller != null) {
      caller.runTo(callerAt);
    }
    return new ShadowFrame(effects, receiver, id, caller, secrets);
  }

  private ShadowFrame(
      MethodEffects effects,
      @Nullable Object receiver,
      long id,
      @Nullable ShadowFrame caller,
      SecretObjects secrets) {
    this.effects = effects;
    this.secrets = secrets;
    this.caller = caller;
    locals = new long[effects.localSlots];
    stack = new long[effects.stackSlots];
    isCalledDirectly = caller != null && caller.isCalling(effects, ShadowValue.of(receiver, id));
    getsSecretsFromLibrary = !isCalledDirectly && caller != null && caller.isInSecretCall();
    if (caller != null && isCalledDirectly) {
      caller.calleeIsTraced = true;
      int count = effects.parameterSlots;
      System.arraycopy(caller.stack, caller.size - count, locals, 0, count);
    } else if (getsSecretsFromLibrary || secrets.hasCapturedSecret(effects.hash)) {
      Arrays.fill(locals, 0, effects.parameterSlots, ShadowValue.SECRET);
    }
    if (effects.hasReceiver) {
      locals[0] = secrets.classify(receiver, id, getsSecretsFromLibrary);
    }
  }

  private boolean isCalling(MethodEffects callee, long receiver) {
    StackEffect effect = effects.all[next];
    if (!effect.isCall() || effect.operand != callee.hash || calleeIsTraced) {
      return false;
    }
    // A library's wrapper passes a call on under the same name, but to another object.
    return effect.pops == callee.parameterSlots
        && size >= effect.pops
        && (effect.kind != Kind.CALL
            || ShadowValue.id(stack[size - effect.pops]) == ShadowValue.id(receiver));
  }

  private boolean isInSecretCall() {
    StackEffect effect = effects.all[next];
    return effect.isCall() && !calleeIsTraced && (callMetSecret || inputsTouchSecret(effect));
  }

  /** Each method that is given an object returns whether its value must be withheld. */
  public boolean parameter(int slot, @Nullable Object object, long id) {
    boolean isSecret = ShadowValue.has(locals[slot], ShadowValue.SECRET);
    locals[slot] = secrets.classify(object, id, isSecret) | secretIf(isSecret && isCalledDirectly);
    return secrets.isSecret(locals[slot]);
  }

  /** The instruction at a position has left an object on the stack. */
  public boolean produced(int position, @Nullable Object object, long id) {
    runTo(position);
    StackEffect effect = effects.all[position];
    if (next != position) {
      return secrets.isSecret(secrets.classify(object, id, /* isDerivedFromSecret= */ false));
    }
    boolean isTraced = calleeIsTraced;
    boolean isLookUp =
        effect.kind == Kind.ARRAY_LOAD && ShadowValue.has(peek(0), ShadowValue.SECRET);
    long inner =
        effect.kind == Kind.CONSTRUCT && !isTraced ? fillableInput(effect) : ShadowValue.PLAIN;
    long result = step();
    boolean isSecret = ShadowValue.has(result, ShadowValue.SECRET);
    long slot =
        effect.kind == Kind.LITERAL
            ? secrets.classifyLiteral(object, id)
            : secrets.classify(object, id, isSecret);
    if (isSecret && object != null && (isTraced || isLookUp)) {
      slot |= ShadowValue.SECRET;
    }
    if (inner != ShadowValue.PLAIN && ShadowValue.has(slot, ShadowValue.FILLABLE)) {
      secrets.noteWrapping(slot, inner);
    }
    if (size > 0) {
      stack[size - 1] = slot;
    }
    return secrets.isSecret(slot);
  }

  /** A constructor's call to {@code super(...)} or {@code this(...)} has returned. */
  public void initialised(int position, Object self, long id) {
    runTo(position);
    locals[0] = secrets.classify(self, id, /* isDerivedFromSecret= */ false);
    if (getsSecretsFromLibrary) {
      // The library may go on to fill its fields by reflection.
      secrets.makeSecret(locals[0]);
    }
    if (next == position && ShadowValue.has(step(), ShadowValue.SECRET)) {
      secrets.putSecretInto(locals[0]);
    }
  }

  /**
   * Returns whether a number is secret. The place is the complement of a parameter's slot, or the
   * position of an instruction that has just produced the number or is about to store it.
   */
  public boolean isSecretNumber(int place, double value) {
    boolean isKnown = secrets.isKnownNumber(value);
    if (place < 0) {
      locals[~place] |= isKnown ? ShadowValue.SECRET : ShadowValue.PLAIN;
      return ShadowValue.has(locals[~place], ShadowValue.SECRET);
    }
    StackEffect effect = effects.all[place];
    runTo(effect.pushes > 0 ? place + 1 : place);
    if (effect.kind == Kind.INCREMENT) {
      return isKnown || ShadowValue.has(locals[effect.operand], ShadowValue.SECRET);
    }
    if (isKnown && effect.pushes > 0 && size >= effect.pushes) {
      Arrays.fill(stack, size - effect.pushes, size, ShadowValue.SECRET);
    }
    return isKnown || ShadowValue.has(peek(0), ShadowValue.SECRET);
  }

  /** Returns whether the array access at a position is about to use a secret as its index. */
  public boolean isSecretIndex(int position) {
    runTo(position);
    return ShadowValue.has(peek(effects.all[position].pops - 2), ShadowValue.SECRET);
  }

  /** The call at a position has opened a secret file. */
  public void openedSecret(int position) {
    runTo(position);
    callMetSecret = true;
  }

  /** Control has come to a place that a branch can lead to. */
  public void arrived(int position) {
    // A loop with no other probe comes back to the place where it started.
    boolean mustMove = hasArrived;
    while (mustMove || next != position) {
      mustMove = false;
      Kind kind = effects.all[next].kind;
      if (kind == Kind.RETURN) {
        break;
      }
      step();
      if (kind == Kind.BRANCH) {
        break;
      }
    }
    next = position;
    hasArrived = true;
  }

  public void caught(int thrownAt, int handler, @Nullable Object exception, long id) {
    long slot = thrown(thrownAt, exception, id);
    endCall();
    size = 0;
    push(slot);
    next = handler;
    hasArrived = true;
  }

  /** An exception that a library made may quote what the library was given. */
  public long thrown(int position, @Nullable Object exception, long id) {
    runTo(position);
    StackEffect effect = effects.all[next];
    // The JVM's own exception quotes an index that is out of bounds.
    boolean isAccess = effect.kind == Kind.ARRAY_LOAD || effect.kind == Kind.ARRAY_STORE;
    return secrets.classify(
        exception, id, isInSecretCall() || (isAccess && inputsTouchSecret(effect)));
  }

  public void returning(int position) {
    runTo(position);
    long result = effects.all[position].pops == 0 ? ShadowValue.PLAIN : peek(0);
    if (caller != null && isCalledDirectly) {
      caller.calleeResult = result;
    } else if (caller != null) {
      caller.callMetSecret |= secrets.touchesSecret(result);
    }
  }

  private void runTo(int position) {
    while (next < position) {
      step();
    }
  }

  /** Mirrors one instruction. Returns its result, also where that is not pushed. */
  private long step() {
    StackEffect effect = effects.all[next];
    long result = resultOf(effect);
    int base = Math.max(0, size - effect.pops);
    if (effect.kind == Kind.SHUFFLE) {
      long[] inputs = Arrays.copyOfRange(stack, base, base + effect.pops);
      size = base;
      for (int i = 0; i < effect.pushes; i++) {
        push(inputs[(effect.operand >> (4 * i)) & 0xF]);
      }
    } else {
      size = base;
      for (int i = 0; i < effect.pushes; i++) {
        push(result);
      }
    }
    endCall();
    hasArrived = false;
    next = effect.kind == Kind.SKIP ? effect.operand : Math.min(next + 1, effects.all.length - 1);
    return result;
  }

  private long resultOf(StackEffect effect) {
    switch (effect.kind) {
      case LOAD:
        return locals[effect.operand];
      case STORE:
        Arrays.fill(locals, effect.operand, effect.operand + effect.pops, peek(0));
        return ShadowValue.PLAIN;
      case COMPUTE:
      case ARRAY_LOAD:
        return secretIf(inputsTouchSecret(effect));
      case ARRAY_STORE:
        if (inputsTouchSecret(effect)) {
          secrets.putSecretInto(peek(effect.pops - 1));
        }
        return ShadowValue.PLAIN;
      case GET_FIELD:
        return secretIf(secrets.isSecretField(peek(0), effect.operand));
      case GET_STATIC:
        return secretIf(secrets.isSecretField(ShadowValue.PLAIN, effect.operand));
      case PUT_FIELD:
        secrets.putField(peek(effect.pops - 1), effect.operand, peek(0));
        return ShadowValue.PLAIN;
      case PUT_STATIC:
        secrets.putField(ShadowValue.PLAIN, effect.operand, peek(0));
        return ShadowValue.PLAIN;
      case CALL:
      case CALL_STATIC:
      case CONSTRUCT:
        return calleeIsTraced ? calleeResult : callLibrary(effect);
      case LAMBDA:
        // A captured object carries its own mark, but a number has only its slot.
        for (int depth = 0; depth < effect.pops; depth++) {
          if (ShadowValue.has(peek(depth), ShadowValue.SECRET)) {
            secrets.noteSecretCapturedBy(effect.operand);
          }
        }
        return ShadowValue.PLAIN;
      default:
        return ShadowValue.PLAIN;
    }
  }

  private long callLibrary(StackEffect effect) {
    if (!isInSecretCall()) {
      return ShadowValue.PLAIN;
    }
    for (int depth = 0; depth < effect.pops; depth++) {
      boolean isReceiver = effect.kind == Kind.CALL && depth == effect.pops - 1;
      if (ShadowValue.has(peek(depth), isReceiver ? ShadowValue.MUTABLE : ShadowValue.FILLABLE)) {
        secrets.putSecretInto(peek(depth));
      }
    }
    return ShadowValue.SECRET;
  }

  private long fillableInput(StackEffect effect) {
    for (int depth = 0; depth < effect.pops; depth++) {
      if (ShadowValue.has(peek(depth), ShadowValue.FILLABLE)) {
        return peek(depth);
      }
    }
    return ShadowValue.PLAIN;
  }

  private boolean inputsTouchSecret(StackEffect effect) {
    for (int depth = 0; depth < effect.pops; depth++) {
      if (secrets.touchesSecret(peek(depth))) {
        return true;
      }
    }
    return false;
  }

  private static long secretIf(boolean condition) {
    return condition ? ShadowValue.SECRET : ShadowValue.PLAIN;
  }

  private void endCall() {
    calleeIsTraced = false;
    calleeResult = ShadowValue.PLAIN;
    callMetSecret = false;
  }

  // A stack overflow inside a probe can put the shadow frame out of step. These two methods must
  // not throw then.

  private long peek(int depth) {
    return depth < size ? stack[size - 1 - depth] : ShadowValue.PLAIN;
  }

  private void push(long slot) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, size * 2 + 1);
    }
    stack[size++] = slot;
  }
}
