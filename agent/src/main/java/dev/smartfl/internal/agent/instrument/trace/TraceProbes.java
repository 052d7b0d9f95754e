package dev.smartfl.internal.agent.instrument.trace;

import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.Trace;
import org.objectweb.asm.tree.MethodNode;

/** Records what replay cannot work out from the class file. */
public final class TraceProbes implements Probes {
  @Override
  public void insert(MethodNode method, int methodId, Role role, int classVersion) {
    new TracedMethod(method).instrument(methodId, classVersion);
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
