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
    /** The hook runs on return, and gets any result in place of the second argument. */
    EXIT,
    /** The hook runs at the entry, in reruns only. If it refuses, the method returns at once. */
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

  /** The hooked method passes this number to {@link Callbacks}. */
  public final int number;

  public final String owner;
  public final String method;
  public final At at;
  final Framework framework;
  final String className;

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
      AdapterLoader.declareHooks(framework);
    }
    return Collections.unmodifiableList(DECLARED);
  }

  static Hook numbered(int number) {
    return DECLARED.get(number);
  }
}
