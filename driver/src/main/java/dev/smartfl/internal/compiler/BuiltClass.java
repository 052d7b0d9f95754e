package dev.smartfl.internal.compiler;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What a class file shows of the options that it was compiled with. */
final class BuiltClass extends ClassVisitor {
  private static final int VERSION_OFFSET = 4;
  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;

  final int release;
  final boolean usesPreview;

  /** Whether a method has parameters that javac names if, and only if, it gets -parameters. */
  boolean hasOrdinaryParameters;

  boolean namesParameters;
  private int classAccess;

  /** It is empty for a file that only has the name of a class file, as test data may. */
  static Optional<BuiltClass> read(ClassRoot root, String file) throws IOException {
    try {
      return Optional.ofNullable(root.read(file)).map(BuiltClass::new);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private BuiltClass(byte[] bytes) {
    super(Opcodes.ASM9);
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int version = file.getInt(VERSION_OFFSET);
    release = (short) version - MAJOR_VERSION_OF_JAVA_0;
    usesPreview = (version & Opcodes.V_PREVIEW) == Opcodes.V_PREVIEW;
    // ASM refuses a version that is newer than itself, although it can read the methods.
    new ClassReader(file.putInt(VERSION_OFFSET, Opcodes.V17).array())
        .accept(this, ClassReader.SKIP_CODE);
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    classAccess = access;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    // javac describes the parameters of these methods even without the option.
    boolean isSpecial =
        (access & Opcodes.ACC_SYNTHETIC) != 0
            || ((classAccess & Opcodes.ACC_RECORD) != 0 && name.equals("<init>"))
            || ((classAccess & Opcodes.ACC_ENUM) != 0 && name.equals("valueOf"));
    if (isSpecial || Type.getArgumentCount(descriptor) == 0) {
      return null;
    }
    hasOrdinaryParameters = true;
    return new MethodVisitor(api) {
      @Override
      public void visitParameter(@Nullable String parameter, int flags) {
        namesParameters |= parameter != null;
      }
    };
  }
}
