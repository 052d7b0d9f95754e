package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import javax.tools.ToolProvider;
import org.objectweb.asm.tree.ClassNode;

/** The classes of one source file, which may declare no public class. */
final class Compiled {
  private final Path folder;

  Compiled(Path folder, String source) throws IOException {
    this.folder = folder;
    Path file = Files.write(folder.resolve("Sample.java"), source.getBytes(StandardCharsets.UTF_8));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-g", "-proc:none", "-nowarn", file.toString()))
        .as("javac's status")
        .isZero();
  }

  byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name + ".class"));
  }

  ClassNode parsed(String name) throws IOException {
    return new ClassFile(bytes(name)).parse(0);
  }

  ClassLoader loader(UnaryOperator<byte[]> change) {
    return new ClassLoader(Compiled.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
          byte[] changed = change.apply(bytes(name));
          return defineClass(name, changed, 0, changed.length);
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
      }
    };
  }
}
