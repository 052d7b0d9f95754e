package dev.smartfl.internal.integration;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Has each method of a sample's tests tell the {@link Witness} that it runs. */
public final class WitnessProbes implements ClassFileTransformer {
  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (name == null
        || redefined != null
        || !name.matches("(com/shop|demo|c)/.*(Test|Steps)[^_]*")
        || name.contains("$$")) {
      return null;
    }
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String method, String descriptor, String signature, String[] exceptions) {
            return new Probe(
                super.visitMethod(access, method, descriptor, signature, exceptions),
                name + "." + method);
          }
        },
        0);
    return writer.toByteArray();
  }

  static final class Probe extends MethodVisitor {
    private final String method;

    Probe(MethodVisitor next, String method) {
      super(Opcodes.ASM9, next);
      this.method = method;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitLdcInsn(Witness.RAN + method);
      visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Boolean", "getBoolean", "(Ljava/lang/String;)Z", false);
      visitInsn(Opcodes.POP);
    }
  }
}
