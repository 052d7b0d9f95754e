package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A framework's method that shows how tests are set up, or marks their boundaries. Hooks work where
 * listeners do not: with auto-registration off, and in a loader that cannot see the agent's jar.
 */
public final class Hook {
  private static final List<Hook> DECLARED = new CopyOnWriteArrayList<>();

  /** Where in the method the hook goes. */
  public enum At {
    ENTRY,
    /** What the method returns, if anything, takes the place of its second argument. */
    EXIT,
    /** At the entry, and in reruns only. The method returns at once if the hook refuses. */
    GATE
  }

  /** A framework's class. */
  public static final class Owner {
    private final Framework framework;
    private final String internalName;

    public Owner(Framework framework, String internalName) {
      this.framework = framework;
      this.internalName = internalName;
    }

    public Hook hook(String method, At at) {
      synchronized (DECLARED) {
        Hook hook = new Hook(DECLARED.size(), this, method, at);
        DECLARED.add(hook);
        return hook;
      }
    }
  }

  /** How the hooked method names it. */
  public final int number;

  public final String owner;
  public final String method;
  public final At at;
  private final Framework framework;
  private final String className;

  private Hook(int number, Owner owner, String method, At at) {
    this.number = number;
    this.framework = owner.framework;
    this.owner = owner.internalName;
    this.className = owner.internalName.replace('/', '.');
    this.method = method;
    this.at = at;
  }

  public static List<Hook> ofAllFrameworks() {
    for (Framework framework : Framework.values()) {
      Adapters.declareHooks(framework);
    }
    return Collections.unmodifiableList(DECLARED);
  }

  /** Called by the hooked method. Nothing that goes wrong here may reach the test run. */
  public static void fire(int number, Object receiver, Object first, Object second) {
    Hook hook = DECLARED.get(number);
    try {
      RunningTests.frameworkStarting();
      if (hook.framework == Framework.PLATFORM || !RunningTests.isInsidePlatform()) {
        hook.adapterFor(receiver).on(hook, receiver, first, second);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      RunningTests.hookFailed(hook.className + "." + hook.method + ": " + e);
    } catch (VirtualMachineError e) {
      // The test has used up the memory or the stack, and stays unfinished.
    }
  }

  /** Called by the method of a gate. A test that another test runs is that test's own affair. */
  public static boolean refuses(int number, Object receiver, Object first, Object second) {
    try {
      return !RunningTests.isInsideTest()
          && DECLARED.get(number).adapterFor(receiver).refuses(receiver, first);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The test is checked again when its start is announced.
      return false;
    }
  }

  /** A build tool's subclass may have another loader than the framework. */
  private Adapter adapterFor(Object receiver) throws ReflectiveOperationException {
    Class<?> type = receiver.getClass();
    while (!type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return Adapters.of(framework, type.getClassLoader());
  }
}
