package dev.smartfl.internal.agent.instrument.trace;

import dev.smartfl.internal.agent.flow.MethodEffects;
import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.trace.Constructors;
import dev.smartfl.internal.agent.probe.trace.Trace;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Records what replay cannot work out from the class file. */
public final class TraceProbes implements Probes {
  private final boolean recordsValues;

  /** Inserts every kind of trace probe. */
  public TraceProbes() {
    this(/* recordsValues= */ true);
  }

  public TraceProbes(boolean recordsValues) {
    this.recordsValues = recordsValues;
  }

  @Override
  public void insert(ClassNode type, MethodNode method, int methodId, Role role) {
    MethodEffects.register(methodId, StackEffectTable.of(method));
    new TracedMethod(method, /* isSparse= */ false, recordsValues)
        .instrument(methodId, type.version & 0xFFFF);
    if (method.name.equals("<init>")) {
      Constructors.note(methodId, type.name.replace('/', '.'));
    }
    if (role == Role.TEST) {
      Trace.alwaysTrace(methodId);
    }
  }

  /** An initialiser is mostly a table, which replay can read from the class file. */
  @Override
  public boolean insertFew(ClassNode type, MethodNode method, int methodId) {
    boolean isInitialiser = method.name.equals("<clinit>");
    if (isInitialiser) {
      MethodEffects.register(methodId, null);
      new TracedMethod(method, /* isSparse= */ true, recordsValues)
          .instrument(methodId, type.version & 0xFFFF);
    }
    return isInitialiser;
  }

  @Override
  public String lossWithFew() {
    return "its calls count as library calls.";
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
