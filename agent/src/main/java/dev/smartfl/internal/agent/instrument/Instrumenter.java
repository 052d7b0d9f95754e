package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.journal.ClassInfo;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts probes into a class, numbers its methods and tells the journal of it. */
public final class Instrumenter {
  private final Probes probes;
  private final Journal journal;
  private final AtomicInteger methodCount = new AtomicInteger();

  public Instrumenter(Probes probes, Journal journal) {
    this.probes = probes;
    this.journal = journal;
  }

  public byte[] instrument(byte[] original, Role role) {
    ClassReader reader = new ClassReader(original);
    ClassNode type = parse(reader);
    int firstMethodId = methodCount.getAndAdd(type.methods.size());
    byte[] kept = probes.needsClassBytes() ? original : new byte[0];
    ClassInfo info = new ClassInfo(type.name, type.sourceFile, role, firstMethodId, kept);
    for (MethodNode method : type.methods) {
      info.addMethod(method.name, method.desc, method.access & 0xFFFF, Code.lines(method));
    }
    journal.classLoaded(info);

    Set<String> tooLarge = new HashSet<>();
    while (true) {
      try {
        return withProbes(reader, type, firstMethodId, role, tooLarge);
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
        String method = type.name.replace('/', '.') + "." + e.getMethodName();
        journal.gap(
            "method-too-large",
            method + " would pass the JVM's 64 KB limit with probes, so " + probes.lossWithout());
        type = parse(reader);
      }
    }
  }

  private static ClassNode parse(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    return type;
  }

  private byte[] withProbes(
      ClassReader reader, ClassNode type, int firstMethodId, Role role, Set<String> leftOut) {
    int methodId = firstMethodId;
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0 && !leftOut.contains(method.name + method.desc)) {
        probes.insert(method, methodId, role, type.version & 0xFFFF);
      }
      methodId++;
    }
    // Frames are kept up by hand: computing them would load classes.
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
