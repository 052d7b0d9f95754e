package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A method that is getting sites, and what was true of it before the first. */
final class ChangedMethod {
  final String owner;
  final MethodNode method;
  final LocalVariables variables;
  final TypeStates states;

  ChangedMethod(ClassNode type, MethodNode method) {
    this.owner = type.name;
    this.method = method;
    this.variables = new LocalVariables(method);
    this.states = new TypeStates(type, method, variables);
  }
}
