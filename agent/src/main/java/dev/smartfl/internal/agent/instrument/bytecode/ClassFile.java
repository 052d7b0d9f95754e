package dev.smartfl.internal.agent.instrument.bytecode;

import dev.smartfl.internal.agent.util.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Reads and rewrites a class file of any version. ASM refuses a version that it does not know,
 * although few change the format, so it is shown an older one. It still refuses a new kind of
 * constant or instruction.
 */
public final class ClassFile {
  private static final int MAJOR_VERSION_OFFSET = 6;
  private static final int STRING_TAG = 8;

  private final ClassReader reader;
  private final int majorVersion;

  public ClassFile(byte[] bytes) {
    majorVersion =
        (bytes[MAJOR_VERSION_OFFSET] & 0xFF) << 8 | (bytes[MAJOR_VERSION_OFFSET + 1] & 0xFF);
    byte[] readable = bytes;
    if (majorVersion > Opcodes.V25) {
      readable = bytes.clone();
      readable[MAJOR_VERSION_OFFSET] = 0;
      readable[MAJOR_VERSION_OFFSET + 1] = Opcodes.V25;
    }
    reader = new ClassReader(readable);
  }

  /** Reads a class without loading it. One that cannot be read is empty. */
  public static ClassNode find(ClassLoader loader, String name, int options) {
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null ? new ClassNode() : new ClassFile(Streams.readAll(in)).parse(options);
    } catch (IOException | RuntimeException e) {
      return new ClassNode();
    }
  }

  public String name() {
    return reader.getClassName();
  }

  public String superclass() {
    return reader.getSuperName();
  }

  /** The strings in its constant pool, which include the fixed parts of joined strings. */
  public List<String> stringLiterals() {
    List<String> literals = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == STRING_TAG) {
        literals.add(reader.readUTF8(offset, buffer));
      }
    }
    return literals;
  }

  /** Whether both classes come from the same source, whatever their packages are. */
  public boolean hasSameLinesAs(ClassFile other) {
    List<String> lines = linesByMethod();
    return !lines.isEmpty() && lines.equals(other.linesByMethod());
  }

  private List<String> linesByMethod() {
    List<String> lines = new ArrayList<>();
    for (MethodNode method : parse(0).methods) {
      int[] numbers = Code.lines(method);
      if (numbers.length > 0) {
        lines.add(method.name + Arrays.toString(numbers) + method.instructions.size());
      }
    }
    return lines;
  }

  public ClassNode parse(int options) {
    ClassNode type = new ClassNode();
    reader.accept(type, options);
    type.version = (type.version & 0xFFFF0000) | majorVersion;
    return type;
  }

  /** Passes the class through a visitor, which copies the methods that it leaves alone unparsed. */
  public byte[] rewrite(UnaryOperator<ClassVisitor> visitorForWriter) {
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(visitorForWriter.apply(writer), 0);
    byte[] bytes = writer.toByteArray();
    ByteBuffer.wrap(bytes).putShort(MAJOR_VERSION_OFFSET, (short) majorVersion);
    return bytes;
  }

  /** Computing frames would load classes, so this does not. Each edit keeps them valid itself. */
  public byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
