package dev.smartfl.internal.agent.instrument.trace;

import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.Constructors;
import dev.smartfl.internal.agent.probe.Trace;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Records what replay cannot work out from the class file. */
public final class TraceProbes implements Probes {
  @Override
  public void insert(ClassNode type, MethodNode method, int methodId, Role role) {
    new TracedMethod(method).instrument(methodId, type.version & 0xFFFF);
    if (method.name.equals("<init>")) {
      Constructors.note(methodId, type.name.replace('/', '.'));
    }
    if (role == Role.TEST) {
      Trace.alwaysTrace(methodId);
    }
  }

  @Override
  public boolean needsClassBytes() {
    return true;
  }

  @Override
  public String lossWithout() {
    return "it is traced as one library call.";
  }
}
