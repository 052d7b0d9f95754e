package dev.smartfl.internal.agent.probe.trace;

import dev.smartfl.internal.agent.flow.SecretObjects;
import dev.smartfl.internal.agent.flow.ShadowFrame;
import dev.smartfl.internal.agent.probe.limit.Steps;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The probes of a traced rerun. All threads write one stream under one lock, so that replay sees a
 * write before the reads that follow it on other threads. A position is an instruction's index in
 * its method. docs/recording.md describes the records.
 */
public final class Trace {
  private static final Object LOCK = new Object();
  private static final ObjectIds IDS = new ObjectIds();
  private static final ThreadLocal<CallStack> STACKS = new ThreadLocal<>();
  private static final SecretObjects SECRET_OBJECTS = new SecretObjects(Secrets.known());

  /**
   * A second number for each shared object, such as a small Integer, that has stood for a secret.
   */
  private static final Map<Long, Long> ALIASES = new HashMap<>();

  private static @Nullable TraceFile current;
  private static boolean[] seen = new boolean[1024];
  private static boolean onlySeen;

  private Trace() {}

  /** Starts or resumes recording to a trace, or stops recording if there is none. */
  public static void recordTo(@Nullable TraceFile target) {
    synchronized (LOCK) {
      current = target;
      if (target != null) {
        target.resume();
      }
    }
  }

  /** Runs some work while each thread in a traced method waits at its next probe. */
  public static void whileProbesWait(Runnable work) {
    synchronized (LOCK) {
      work.run();
    }
  }

  /** Limits tracing to the methods that failing tests ran, which is all that passing ones need. */
  public static void onlyMethodsSeenSoFar(boolean only) {
    synchronized (LOCK) {
      onlySeen = only;
    }
  }

  /** Test code is traced even if no failing test ran it. */
  public static void alwaysTrace(int method) {
    synchronized (LOCK) {
      markSeen(method);
    }
  }

  private static void markSeen(int method) {
    if (method >= seen.length) {
      seen = Arrays.copyOf(seen, method * 2);
    }
    seen[method] = true;
  }

  private static boolean isWanted(int method) {
    boolean[] known = seen;
    return !onlySeen || (method < known.length && known[method]);
  }

  public static Frame enterConstructor(int method) {
    Frame frame = enter(null, method);
    if (frame != Frame.UNTRACED) {
      frame.mayEndUnseen = Constructors.isUnwatchedBy(frame.caller);
    }
    return frame;
  }

  /** The instruction at this position is about to call a constructor. */
  public static void construct(Frame frame, int position) {
    frame.at = position;
    frame.constructsAt = position;
  }

  /** A constructor's call to {@code super(...)} or {@code this(...)} has returned. */
  public static void initialised(Object self, Frame frame) {
    frame.mayEndUnseen = false;
    if (frame.shadow != null) {
      synchronized (LOCK) {
        frame.shadow.initialised(frame.at, self, IDS.of(self));
      }
    }
    object(self, frame);
  }

  public static Frame enterInitialiser(int method, boolean isSparse) {
    Frame frame = enter(null, method, /* isInitialiser= */ true);
    if (frame != Frame.UNTRACED) {
      frame.initialises = true;
      frame.isSparse = isSparse;
    }
    return frame;
  }

  /** Called as a method is entered. A static method has no receiver. */
  public static Frame enter(@Nullable Object receiver, int method) {
    return enter(receiver, method, /* isInitialiser= */ false);
  }

  private static Frame enter(@Nullable Object receiver, int method, boolean isInitialiser) {
    TraceFile target = current;
    if (target == null || !isWanted(method)) {
      Steps.take();
      return Frame.UNTRACED;
    }
    CallStack stack = STACKS.get();
    if (stack == null) {
      stack = new CallStack();
      STACKS.set(stack);
    }
    while (stack.top != null && Constructors.hasEnded(stack.top)) {
      record(stack.top, TraceFile.UNWIND, stack.top.at, 0, null);
    }
    Frame caller = stack.top;
    if (!isInitialiser
        && caller != null
        && caller.initialises
        && (caller.isSparse || !target.admitsCallOfInitialiser())) {
      Steps.take();
      return Frame.UNTRACED;
    }
    Frame frame = new Frame(method, caller, stack);
    synchronized (LOCK) {
      markSeen(method);
      TraceFile file = recording();
      if (file != null) {
        int callerAt = frame.caller == null ? 0 : frame.caller.at;
        long id = IDS.of(receiver);
        // A trace without values can still give a credential away, through the indexes of arrays.
        if (file.sampler != null || Secrets.known().hasCredentials()) {
          ShadowFrame below = caller == null ? null : caller.shadow;
          frame.shadow = ShadowFrame.enter(method, receiver, id, below, callerAt, SECRET_OBJECTS);
        }
        // Nothing that can overflow the stack may come between this and the frame's becoming the
        // top.
        file.write(stack, TraceFile.ENTER, callerAt, method, id);
        frame.isSampled = file.sampler != null && frame.shadow != null;
      }
      stack.top = frame;
    }
    return frame;
  }

  public static void parameter(@Nullable Object value, Frame frame, int slot) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.PARAMETER, slot, 0, value);
      UnusualValues.reference(value, frame, ~slot);
    }
  }

  /** Control has reached a place that a branch can lead to. */
  public static void block(Frame frame, int position) {
    if (frame != Frame.UNTRACED) {
      frame.at = position;
      record(frame, TraceFile.BLOCK, position, 0, null);
    } else {
      Steps.take();
    }
  }

  /** The instruction at {@link Frame#at} has produced a reference. */
  public static void object(@Nullable Object value, Frame frame) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.OBJECT, frame.at, 0, value);
      UnusualValues.reference(value, frame, frame.at);
    }
  }

  /** The array access at {@link Frame#at} is about to use an index. */
  public static void index(int index, Frame frame) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.INDEX, frame.at, Integer.toUnsignedLong(index), null);
    }
  }

  public static void caught(Throwable exception, Frame frame, int handler) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.CATCH, frame.at, handler, exception);
      frame.at = handler;
    } else {
      // A loop's own step may lie inside the try block that swallows it.
      Steps.take();
    }
  }

  public static void exit(Frame frame, int position) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.RETURN, position, 0, null);
    }
  }

  public static void unwind(Throwable exception, Frame frame) {
    if (frame != Frame.UNTRACED) {
      record(frame, TraceFile.UNWIND, frame.at, 0, exception);
    }
  }

  /** The library call that is in progress on this thread, if any, has opened a secret file. */
  public static void openedSecret() {
    CallStack stack = STACKS.get();
    Frame frame = stack == null ? null : stack.top;
    if (frame != null && frame.shadow != null) {
      synchronized (LOCK) {
        frame.shadow.openedSecret(frame.at);
      }
    }
  }

  /** Whether traced code has put a secret into an object, or has had it made from one. */
  public static boolean touchesSecret(Object object) {
    synchronized (LOCK) {
      return SECRET_OBJECTS.touchesSecret((int) IDS.of(object));
    }
  }

  static boolean isSecret(Frame frame, int place, double number) {
    synchronized (LOCK) {
      return frame.shadow == null || frame.shadow.isSecretNumber(place, number);
    }
  }

  static void number(Frame frame, int place, int form, long bits) {
    synchronized (LOCK) {
      TraceFile file = recording();
      frame.isSampled = file != null && file.sampler != null && file.sampler.take(frame.method);
      if (file != null && frame.isSampled && frame.stack.top == frame) {
        int operand = place < 0 ? ~place << 1 | 1 : place << 1;
        file.write(frame.stack, TraceFile.NUMBER, operand, form, bits);
      }
    }
  }

  // A frame that has not ended is on its stack, so that stack has a top.
  @SuppressWarnings("NullAway")
  static void record(Frame frame, int kind, int position, long number, @Nullable Object object) {
    if (frame.ended) {
      return;
    }
    CallStack stack = frame.stack;
    synchronized (LOCK) {
      // No handler may cover a constructor's call to super, so an exception from there goes unseen
      // until now.
      while (stack.top != frame) {
        write(stack.top, TraceFile.UNWIND, stack.top.at, 0, object);
      }
      write(frame, kind, position, number, object);
    }
  }

  private static void write(
      Frame top, int kind, int position, long number, @Nullable Object object) {
    CallStack stack = top.stack;
    ShadowFrame shadow = top.shadow;
    TraceFile file = recording();
    long id = file != null || shadow != null ? IDS.of(object) : 0;
    boolean isSecret = false;
    try {
      isSecret = shadow != null && follow(shadow, kind, position, number, object, id);
    } catch (StackOverflowError e) {
      // Replay needs the event all the same. The shadow frame is out of step, so this frame records
      // no more values.
      shadow = null;
      top.shadow = null;
      top.isSampled = false;
    }
    if (file != null) {
      if (isSecret && SECRET_OBJECTS.isSharedValue(object, (int) id)) {
        id = aliasOf(id);
      }
      String description =
          file.sampler == null || shadow == null
              ? null
              : file.sampler.describeOnce(object, id, top.method, isSecret);
      if (description != null) {
        file.describe(id, description);
      }
      boolean hidesIndex = isSecret && kind == TraceFile.INDEX && Secrets.known().hasCredentials();
      file.write(stack, kind, position, hidesIndex ? 0 : number, id);
    }
    if (kind == TraceFile.RETURN || kind == TraceFile.UNWIND) {
      top.ended = true;
      stack.top = top.caller;
    }
  }

  /** Advances a shadow frame to an event. Returns whether the event's object or index is secret. */
  private static boolean follow(
      ShadowFrame shadow, int kind, int position, long number, @Nullable Object object, long id) {
    switch (kind) {
      case TraceFile.OBJECT:
        return shadow.produced(position, object, id);
      case TraceFile.PARAMETER:
        return shadow.parameter(position, object, id);
      case TraceFile.INDEX:
        return shadow.isSecretIndex(position);
      case TraceFile.BLOCK:
        shadow.arrived(position);
        break;
      case TraceFile.RETURN:
        shadow.returning(position);
        break;
      case TraceFile.CATCH:
        shadow.caught(position, (int) number, object, id);
        break;
      case TraceFile.UNWIND:
        shadow.thrown(position, object, id);
        break;
      default:
        break;
    }
    return false;
  }

  private static long aliasOf(long id) {
    if (!ALIASES.containsKey(id)) {
      ALIASES.put(id, IDS.spare());
    }
    return ALIASES.get(id);
  }

  /** The trace to write to, unless recording is off or the trace is full. */
  private static @Nullable TraceFile recording() {
    if (current != null && current.isFull()) {
      current = null;
    }
    return current;
  }
}
