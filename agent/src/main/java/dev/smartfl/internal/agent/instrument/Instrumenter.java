package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.origin.GeneratedCode;
import dev.smartfl.internal.agent.instrument.origin.InlinedCode;
import dev.smartfl.internal.agent.instrument.origin.Project;
import dev.smartfl.internal.agent.journal.ClassInfo;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.InlinedLine;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Origin;
import dev.smartfl.internal.agent.journal.Role;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts probes into a class, numbers its methods and tells the journal of it. */
public final class Instrumenter {
  private final Probes probes;
  private final Journal journal;
  private final Project project;
  private final AtomicInteger methodCount = new AtomicInteger();

  /** A class comes again when a mock library has it retransformed, or in another loader. */
  private final Map<String, Integer> firstMethodIds = new ConcurrentHashMap<>();

  public Instrumenter(Probes probes, Journal journal, Project project) {
    this.probes = probes;
    this.journal = journal;
    this.project = project;
  }

  /** Whether a class holds a copy of some inline function of the main code. */
  public boolean inlinesMainCode(byte[] bytes) {
    // Spares the parsing of nearly every class.
    if (!new String(bytes, StandardCharsets.ISO_8859_1).contains("*S Kotlin")) {
      return false;
    }
    for (InlinedLine line : InlinedCode.linesOf(new ClassFile(bytes).parse(0), project)) {
      if (line.isMainCode()) {
        return true;
      }
    }
    return false;
  }

  /** For a class that is loaded as it was compiled. */
  public byte[] instrument(byte[] original, Role role) {
    return instrument(original, role, new Origin(new ClassFile(original).name(), "", 0, original));
  }

  public byte[] instrument(byte[] original, Role role, Origin origin) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(ClassReader.EXPAND_FRAMES);
    int firstMethodId = register(type, original, role, origin);
    Set<String> tooLarge = new HashSet<>();
    while (true) {
      try {
        insertProbes(type, firstMethodId, role, tooLarge);
        return file.write(type);
      } catch (MethodTooLargeException e) {
        if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
        String method = type.name.replace('/', '.') + "." + e.getMethodName();
        journal.gap(
            GapKind.METHOD_TOO_LARGE,
            method + " would pass the JVM's 64 KB limit with probes, so " + probes.lossWithout());
        type = file.parse(ClassReader.EXPAND_FRAMES);
      }
    }
  }

  /** Returns the id of the class's first method. */
  private int register(ClassNode type, byte[] original, Role role, Origin origin) {
    String key =
        type.name + " " + origin.place + " " + original.length + " " + Arrays.hashCode(original);
    Integer known = firstMethodIds.get(key);
    if (known != null) {
      return known;
    }
    int firstMethodId = methodCount.getAndAdd(type.methods.size());
    byte[] kept = probes.needsClassBytes() ? original : new byte[0];
    ClassInfo info = new ClassInfo(type.name, type.sourceFile, role, firstMethodId, kept);
    for (MethodNode method : type.methods) {
      info.addMethod(method.name, method.desc, method.access & 0xFFFF, Code.lines(method));
    }
    // What another agent has added is no sign that a person wrote a method.
    ClassNode compiled =
        Arrays.equals(origin.bytes, original) ? type : new ClassFile(origin.bytes).parse(0);
    info.generatedLines.or(GeneratedCode.linesOf(type, compiled, project));
    info.inlinedLines.addAll(InlinedCode.linesOf(type, project));
    info.origin = origin;
    journal.classLoaded(info);
    firstMethodIds.put(key, firstMethodId);
    return firstMethodId;
  }

  private void insertProbes(ClassNode type, int firstMethodId, Role role, Set<String> leftOut) {
    int methodId = firstMethodId;
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0 && !leftOut.contains(method.name + method.desc)) {
        probes.insert(type, method, methodId, role);
      }
      methodId++;
    }
  }
}
