package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.Change;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** An instruction on a chosen line, and the ways to put a site of one kind there. */
final class Spot {
  private static final String CHANGE = Type.getInternalName(Change.class);

  final ChangedMethod in;
  final AbstractInsnNode node;
  final boolean startsLine;
  private final ToIntFunction<String> newSite;

  /** {@code newSite} takes a detail for people, and returns the site's number. */
  Spot(ChangedMethod in, AbstractInsnNode node, boolean startsLine, ToIntFunction<String> newSite) {
    this.in = in;
    this.node = node;
    this.startsLine = startsLine;
    this.newSite = newSite;
  }

  /** Calls a method of {@link Change} whose last argument is a new site. */
  InsnList probe(String detail, String name, String descriptor) {
    return Code.of(
        Code.push(newSite.applyAsInt(detail)),
        new MethodInsnNode(Opcodes.INVOKESTATIC, CHANGE, name, descriptor));
  }

  boolean allowsExit() {
    return startsLine && in.states.allowsBranchBefore(node);
  }

  /** Adds a path that leaves the method before the instruction. */
  void offerExit(String detail, InsnList exit) {
    LabelNode onward = new LabelNode();
    InsnList code = probe(detail, "applies", "(I)Z");
    code.add(new JumpInsnNode(Opcodes.IFEQ, onward));
    code.add(exit);
    code.add(onward);
    code.add(in.states.frameBefore(node));
    Code.insertBefore(in.method, node, code);
  }

  boolean allowsReplacement() {
    return in.states.allowsBranchAround(node);
  }

  /** Adds a path that runs other code in place of the instruction. */
  void offerReplacement(String detail, InsnList instead) {
    LabelNode original = new LabelNode();
    LabelNode after = new LabelNode();
    InsnList code = probe(detail, "applies", "(I)Z");
    code.add(new JumpInsnNode(Opcodes.IFEQ, original));
    code.add(instead);
    code.add(Code.of(new JumpInsnNode(Opcodes.GOTO, after), original));
    code.add(in.states.frameBefore(node));
    in.method.instructions.insertBefore(node, code);
    InsnList join = Code.of(after);
    join.add(in.states.frameAfter(node));
    in.method.instructions.insert(node, join);
  }

  /** Empty if the class does not say. */
  String nameOfLocal(int slot) {
    LocalVariableNode variable = in.variables.usedBy(node, slot);
    return variable == null ? "" : variable.name;
  }
}
