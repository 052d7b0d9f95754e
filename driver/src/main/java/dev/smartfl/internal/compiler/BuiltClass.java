package dev.smartfl.internal.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** What a class file shows of the options that it was compiled with. */
final class BuiltClass {
  private static final int MAGIC = 0xCAFEBABE;
  private static final int MINOR_OFFSET = 4;
  private static final int MAJOR_OFFSET = 6;
  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;

  final int release;
  final boolean usesPreview;

  /** The methods are not read, so each class counts as having some. */
  final boolean hasOrdinaryParameters = true;

  final boolean namesParameters;

  /** It is empty for a file that only has the name of a class file, as test data may. */
  static Optional<BuiltClass> read(ClassRoot root, String file) throws IOException {
    return Optional.ofNullable(root.read(file))
        .filter(bytes -> bytes.length > Long.BYTES && ByteBuffer.wrap(bytes).getInt() == MAGIC)
        .map(BuiltClass::new);
  }

  private BuiltClass(byte[] bytes) {
    release = ByteBuffer.wrap(bytes).getShort(MAJOR_OFFSET) - MAJOR_VERSION_OF_JAVA_0;
    usesPreview = bytes[MINOR_OFFSET] != 0;
    namesParameters = new String(bytes, ISO_8859_1).contains("MethodParameters");
  }
}
