package dev.smartfl.internal.agent.journal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the journal says of an instrumented class. */
public final class ClassInfo {
  final String name;
  final @Nullable String sourceFile;
  final Role role;
  final int firstMethodId;
  final byte[] bytes;
  final CompiledClass origin;
  final List<Method> methods = new ArrayList<>();
  public final BitSet generatedLines = new BitSet();
  public final List<InlinedLine> inlinedLines = new ArrayList<>();

  /**
   * Describes a class whose methods have consecutive ids, in the class file's order.
   *
   * @param bytes the class as it was loaded, or nothing where no trace will refer to it
   */
  public ClassInfo(
      String name,
      @Nullable String sourceFile,
      Role role,
      int firstMethodId,
      byte[] bytes,
      CompiledClass origin) {
    this.name = name;
    this.sourceFile = sourceFile;
    this.role = role;
    this.firstMethodId = firstMethodId;
    this.bytes = bytes;
    this.origin = origin;
  }

  public void addMethod(String name, String descriptor, int access, int[] lines) {
    methods.add(new Method(name, descriptor, access, lines));
  }

  static final class Method {
    final String name;
    final String descriptor;
    final int access;
    final int[] lines;

    Method(String name, String descriptor, int access, int[] lines) {
      this.name = name;
      this.descriptor = descriptor;
      this.access = access;
      this.lines = lines;
    }
  }
}
