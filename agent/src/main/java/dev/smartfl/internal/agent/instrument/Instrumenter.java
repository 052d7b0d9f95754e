package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.origin.GeneratedCode;
import dev.smartfl.internal.agent.instrument.origin.InlinedCode;
import dev.smartfl.internal.agent.instrument.origin.Project;
import dev.smartfl.internal.agent.journal.ClassInfo;
import dev.smartfl.internal.agent.journal.CompiledClass;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.InlinedLine;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.secret.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts probes into a class, numbers its methods and tells the journal of it. */
public final class Instrumenter {
  private enum Room {
    FOR_FEW,
    NONE
  }

  private final Probes probes;
  private final Journal journal;
  private final Project project;
  private final AtomicInteger methodCount = new AtomicInteger();

  /**
   * A class is instrumented again when a mock library has it retransformed, or another loader loads
   * it. It keeps its ids.
   */
  private final Map<String, Integer> firstMethodIds = new ConcurrentHashMap<>();

  public Instrumenter(Probes probes, Journal journal, Project project) {
    this.probes = probes;
    this.journal = journal;
    this.project = project;
  }

  /** Whether a class holds a copy of some inline function of the main code. */
  public boolean inlinesMainCode(byte[] bytes) {
    // This check spares the parsing of nearly every class.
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

  /** Instruments a class that is loaded as it was compiled. */
  public byte[] instrument(byte[] original, Role role) {
    return instrument(
        original, role, new CompiledClass(new ClassFile(original).name(), "", 0, original));
  }

  public byte[] instrument(byte[] original, Role role, CompiledClass origin) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(ClassReader.EXPAND_FRAMES);
    int firstMethodId = register(type, original, role, origin);
    // The methods that are too large for all probes, by name and descriptor.
    Map<String, Room> rooms = new LinkedHashMap<>();
    while (true) {
      try {
        insertProbes(type, firstMethodId, role, rooms);
        byte[] instrumented = file.write(type);
        noteLosses(type.name, rooms);
        return instrumented;
      } catch (MethodTooLargeException e) {
        String method = e.getMethodName() + e.getDescriptor();
        if (rooms.get(method) == Room.NONE) {
          throw e;
        }
        rooms.put(method, rooms.containsKey(method) ? Room.NONE : Room.FOR_FEW);
        type = file.parse(ClassReader.EXPAND_FRAMES);
      }
    }
  }

  private void noteLosses(String className, Map<String, Room> rooms) {
    rooms.forEach(
        (method, room) ->
            journal.gap(
                GapKind.METHOD_TOO_LARGE,
                className.replace('/', '.')
                    + "."
                    + method.substring(0, method.indexOf('('))
                    + " would pass the JVM's 64 KB limit with probes, so "
                    + (room == Room.NONE ? probes.lossWithout() : probes.lossWithFew())));
  }

  /** Returns the id of the class's first method. */
  private int register(ClassNode type, byte[] original, Role role, CompiledClass origin) {
    String key =
        type.name + " " + origin.place + " " + original.length + " " + Arrays.hashCode(original);
    Integer known = firstMethodIds.get(key);
    if (known != null) {
      return known;
    }
    int firstMethodId = methodCount.getAndAdd(type.methods.size());
    byte[] kept =
        probes.needsClassBytes() ? StoredClass.of(original, Secrets.known()) : new byte[0];
    ClassInfo info = new ClassInfo(type.name, type.sourceFile, role, firstMethodId, kept, origin);
    for (MethodNode method : type.methods) {
      info.addMethod(method.name, method.desc, method.access & 0xFFFF, Code.lines(method));
    }
    // What another agent has added is no sign that a person wrote a method.
    ClassNode compiled =
        Arrays.equals(origin.bytes, original) ? type : new ClassFile(origin.bytes).parse(0);
    info.generatedLines.or(GeneratedCode.linesOf(type, compiled, project));
    info.inlinedLines.addAll(InlinedCode.linesOf(type, project));

    journal.classLoaded(info);
    firstMethodIds.put(key, firstMethodId);
    return firstMethodId;
  }

  private void insertProbes(ClassNode type, int firstMethodId, Role role, Map<String, Room> rooms) {
    int methodId = firstMethodId;
    for (MethodNode method : type.methods) {
      Room room = rooms.isEmpty() ? null : rooms.get(method.name + method.desc);
      if (room == null && method.instructions.size() > 0) {
        probes.insert(type, method, methodId, role);
      } else if (room == Room.FOR_FEW && !probes.insertFew(type, method, methodId)) {
        rooms.put(method.name + method.desc, Room.NONE);
      }
      methodId++;
    }
  }
}
