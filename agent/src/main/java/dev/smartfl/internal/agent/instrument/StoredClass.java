package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.secret.KnownSecrets;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * The copy of a class file that goes into the recording. A build may have put credentials in it.
 */
final class StoredClass {
  private StoredClass() {}

  /** Masks the literals that hold a credential. Every instruction keeps its position. */
  static byte[] of(byte[] original, KnownSecrets known) {
    ClassFile file = new ClassFile(original);
    List<String> literals = file.stringLiterals();
    literals.forEach(known::learnLiteral);
    if (literals.stream().noneMatch(known::occurWholeIn)) {
      return original;
    }
    Remapper masking =
        new Remapper(Opcodes.ASM9) {
          @Override
          public Object mapValue(Object value) {
            boolean isSecret = value instanceof String && known.occurWholeIn((String) value);
            return isSecret ? known.mask((String) value) : super.mapValue(value);
          }
        };
    // A writer that is given no reader starts a constant pool of its own.
    ClassWriter writer = new ClassWriter(0);
    file.parse(0).accept(new ClassRemapper(writer, masking));
    return writer.toByteArray();
  }
}
