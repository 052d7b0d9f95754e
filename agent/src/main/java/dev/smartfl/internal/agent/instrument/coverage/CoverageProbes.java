package dev.smartfl.internal.agent.instrument.coverage;

import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.coverage.Coverage;
import dev.smartfl.internal.agent.probe.coverage.FlagLayout;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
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
    FlagLayout.Row row = Coverage.reserve(methodId, lines.length);
    int flags = Code.addLocal(method, "[B");
    for (LineEntries.Entry entry : LineEntries.of(method)) {
      int index = row.start + Arrays.binarySearch(lines, entry.line);
      Code.insertBefore(method, entry.instruction, mark(flags, index));
    }
    if (lines.length == 0) {
      method.instructions.insert(mark(flags, row.start));
    }
    method.instructions.insert(
        Code.of(
            new MethodInsnNode(Opcodes.INVOKESTATIC, COVERAGE, "page" + row.page, "()[B"),
            new VarInsnNode(Opcodes.ASTORE, flags)));
    method.maxStack += 3;
  }

  private static InsnList mark(int flags, int index) {
    return Code.of(
        new VarInsnNode(Opcodes.ALOAD, flags),
        Code.push(index),
        Code.push(1),
        new InsnNode(Opcodes.BASTORE));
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
