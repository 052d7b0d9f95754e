package dev.smartfl.internal.agent.instrument.coverage;

import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.Coverage;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Sets a flag wherever a line is entered, so that a line which throws still counts as run. */
public final class CoverageProbes implements Probes {
  private static final String COVERAGE = Type.getInternalName(Coverage.class);

  @Override
  public void insert(ClassNode type, MethodNode method, int methodId, Role role) {
    int[] lines = Code.lines(method);
    int flags = Code.addLocal(method, "[Z");
    LineEntries.of(method)
        .forEach((entry, line) -> markLine(method, entry, flags, Arrays.binarySearch(lines, line)));
    method.instructions.insert(
        Code.of(
            Code.push(methodId),
            Code.push(lines.length),
            new MethodInsnNode(Opcodes.INVOKESTATIC, COVERAGE, "lines", "(II)[Z"),
            new VarInsnNode(Opcodes.ASTORE, flags)));
    method.maxStack += 3;
  }

  private static void markLine(MethodNode method, AbstractInsnNode entry, int flags, int index) {
    Code.insertBefore(
        method,
        entry,
        Code.of(
            new VarInsnNode(Opcodes.ALOAD, flags),
            Code.push(index),
            Code.push(1),
            new InsnNode(Opcodes.BASTORE)));
  }

  @Override
  public boolean insertFew(ClassNode type, MethodNode method, int methodId) {
    method.instructions.insert(
        Code.of(
            Code.push(methodId),
            Code.push(Code.lines(method).length),
            new MethodInsnNode(Opcodes.INVOKESTATIC, COVERAGE, "allLines", "(II)V")));
    method.maxStack += 2;
    return true;
  }

  @Override
  public String lossWithFew() {
    return "all its lines count as run whenever it starts.";
  }

  @Override
  public boolean needsClassBytes() {
    return false;
  }

  @Override
  public String lossWithout() {
    return "its lines are not ranked.";
  }
}
