package dev.smartfl.internal.agent.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;

/**
 * The shutdown hooks of a JVM that goes on to experiments. After those, a hook would act on state
 * that changed code has spoiled, so it runs before them or not at all.
 */
public final class ShutdownHooks {
  /** Whether there were any, and whether they did something outside the JVM. */
  public enum Result {
    NONE,
    HARMLESS,
    EFFECTS
  }

  public static final int PATIENCE_SECONDS = 10;

  private static final Queue<Thread> ADDED = new ConcurrentLinkedQueue<>();

  private ShutdownHooks() {}

  /** Called from {@code Runtime.addShutdownHook}. */
  public static void added(Thread hook) {
    if (hook != null) {
      ADDED.add(hook);
    }
  }

  /** Takes them from the JVM. */
  public static List<Thread> remove() {
    List<Thread> hooks = new ArrayList<>();
    for (Thread hook; (hook = ADDED.poll()) != null; ) {
      if (Runtime.getRuntime().removeShutdownHook(hook)) {
        hooks.add(hook);
      }
    }
    return hooks;
  }

  /** Runs them now. The JDK's own do not count. */
  public static Result run() throws InterruptedException {
    // Once the guards are armed, any new ones may be changed code's.
    List<Thread> hooks = Guard.isArmed() ? new ArrayList<>() : remove();
    long effectsBefore = Guard.effects();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    hooks.forEach(Thread::start);
    boolean isUnfinished = false;
    for (Thread hook : hooks) {
      TimeUnit.NANOSECONDS.timedJoin(hook, deadline - System.nanoTime());
      isUnfinished |= hook.isAlive();
    }
    if (hooks.stream().allMatch(hook -> hook.getClass().getName().startsWith("java.util."))) {
      return Result.NONE;
    }
    return isUnfinished || Guard.effects() > effectsBefore ? Result.EFFECTS : Result.HARMLESS;
  }
}
