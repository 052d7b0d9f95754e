package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method that is getting mutation sites, and what was known of it before the first was added. */
final class MutatedMethod {
  final ClassNode type;
  final MethodNode method;
  final Members members;
  final Set<String> stringsOfTest;
  final boolean showsVariables;
  final LocalVariables variables;
  final TypeStates states;
  final List<AbstractInsnNode> instructions;
  private final int firstSpareSlot;

  MutatedMethod(
      ClassNode type,
      MethodNode method,
      Members members,
      Set<String> stringsOfTest,
      boolean showsVariables) {
    this.type = type;
    this.method = method;
    this.members = members;
    this.stringsOfTest = stringsOfTest;
    this.showsVariables = showsVariables;
    this.variables = new LocalVariables(method);
    this.states = new TypeStates(type, method, variables);
    this.instructions = Arrays.asList(method.instructions.toArray());
    this.firstSpareSlot = method.maxLocals;
  }

  /** Returns a spare local of two words, whose value does not outlast the next frame. */
  int spareSlot(int index) {
    method.maxLocals = Math.max(method.maxLocals, firstSpareSlot + 2 * index + 2);
    return firstSpareSlot + 2 * index;
  }

  /** Moves operands of these types from the stack into the first spare slots. */
  InsnList storeOperands(Type... operands) {
    InsnList code = new InsnList();
    for (int i = operands.length - 1; i >= 0; i--) {
      code.add(new VarInsnNode(operands[i].getOpcode(Opcodes.ISTORE), spareSlot(i)));
    }
    return code;
  }

  AbstractInsnNode loadOperand(Type[] operands, int index) {
    return new VarInsnNode(operands[index].getOpcode(Opcodes.ILOAD), spareSlot(index));
  }
}
