package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.journal.Role;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** One way to instrument methods. It adds code and a local variable, and never a member. */
public interface Probes {
  /** Instruments a method that has code and expanded frames. */
  void insert(ClassNode type, MethodNode method, int methodId, Role role);

  /** Whether what the probes record can be read only with the class file at hand. */
  boolean needsClassBytes();

  /** Instruments a method that has no room for all the probes, or returns false. */
  boolean insertFew(ClassNode type, MethodNode method, int methodId);

  /** What the user loses when a method takes only a few probes. */
  String lossWithFew();

  /** What the user loses when a method takes none. */
  String lossWithout();
}
