package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** An instruction on a chosen line, and the ways to put a site of one kind there. */
final class MutationPoint {
  /** Numbers the sites. */
  interface Sites {
    /** Adds a site and returns its number. The detail helps to find the mutation in the source. */
    int add(String detail, List<Variable> shown);
  }

  private static final String ACTIVE_MUTATION = Type.getInternalName(ActiveMutation.class);
  private static final int MAX_SHOWN_VARIABLES = 14;

  final MutatedMethod in;
  final AbstractInsnNode node;

  /** The instruction that followed this one before any site was added. */
  final @Nullable AbstractInsnNode next;

  private final boolean startsLine;
  private final Sites sites;

  MutationPoint(
      MutatedMethod in,
      AbstractInsnNode node,
      @Nullable AbstractInsnNode next,
      boolean startsLine,
      Sites sites) {
    this.in = in;
    this.node = node;
    this.next = next;
    this.startsLine = startsLine;
    this.sites = sites;
  }

  int nextOpcode() {
    return next == null ? Opcodes.POP : next.getOpcode();
  }

  /** Calls a method of {@link ActiveMutation} whose last argument is a new site. */
  InsnList probe(String detail, String name, String descriptor) {
    List<Variable> shown = in.showsVariables ? Variable.at(this) : Collections.emptyList();
    shown = shown.subList(0, Math.min(shown.size(), MAX_SHOWN_VARIABLES));
    int site = sites.add(detail, shown);
    InsnList code = new InsnList();
    if (!shown.isEmpty()) {
      code.add(Variable.loadAll(shown));
      code.add(call(site, "showVariables", "([Ljava/lang/Object;I)V"));
    }
    code.add(call(site, name, descriptor));
    return code;
  }

  private static InsnList call(int site, String name, String descriptor) {
    return Code.of(
        Code.push(site),
        new MethodInsnNode(Opcodes.INVOKESTATIC, ACTIVE_MUTATION, name, descriptor));
  }

  boolean allowsExit() {
    return startsLine && in.states.allowsExitBefore(node);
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
    replaceIf(probe(detail, "applies", "(I)Z"), instead);
  }

  /**
   * Runs other code in place of the instruction if a condition holds. The condition must leave a
   * boolean on top of the instruction's operands.
   */
  void replaceIf(InsnList condition, InsnList instead) {
    LabelNode original = new LabelNode();
    LabelNode after = new LabelNode();
    condition.add(new JumpInsnNode(Opcodes.IFEQ, original));
    condition.add(instead);
    condition.add(Code.of(new JumpInsnNode(Opcodes.GOTO, after), original));
    condition.add(in.states.frameBefore(node));
    in.method.instructions.insertBefore(node, condition);
    InsnList join = Code.of(after);
    join.add(in.states.frameAfter(node));
    in.method.instructions.insert(node, join);
  }

  /** Returns the instruction if it is a call that a person, not the compiler, probably wrote. */
  @Nullable MethodInsnNode writtenCall() {
    if (!(node instanceof MethodInsnNode) || !allowsReplacement()) {
      return null;
    }
    MethodInsnNode call = (MethodInsnNode) node;
    boolean isBoxing =
        call.owner.startsWith("java/lang/")
            && (call.name.equals("valueOf") || call.name.endsWith("Value"));
    boolean isJoining = call.owner.equals("java/lang/StringBuilder") && !call.desc.endsWith("V");
    boolean isCompilers =
        isBoxing
            || isJoining
            || call.owner.equals("java/util/Iterator")
            || call.owner.startsWith("kotlin/jvm/internal/")
            || call.name.contains("$");
    return isCompilers ? null : call;
  }

  /** The name of a local variable, or "" if the class file does not have it. */
  String nameOfLocal(int slot) {
    LocalVariableNode variable = in.variables.usedBy(node, slot);
    return variable == null ? "" : variable.name;
  }
}
