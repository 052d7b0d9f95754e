package dev.smartfl.internal.agent.instrument.jdk;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Applies the sandbox's rules to made-up classes of JDKs that no test machine has. */
class JdkHooksTest {
  private static final int FUTURE_CLASS_VERSION = 120;

  @Test
  void hooksAJdkThatIsNewerThanAsm() {
    ClassNode hooked = hook(FUTURE_CLASS_VERSION, "java/io/File", "delete");
    assertThat(callsIn(hooked)).containsExactly("delete");
    assertThat(hooked.version).isEqualTo(FUTURE_CLASS_VERSION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Basic", "Posix", "Unix"})
  void checksThePathOfAnAttributeViewOfMacOs(String view) {
    ClassNode hooked = hook(Opcodes.V21, "sun/nio/fs/BsdFileAttributeViews$" + view, "setTimes");
    assertThat(callsIn(hooked)).containsExactly("change");
  }

  @Test
  void refusesAnAttributeViewThatItDoesNotKnow() {
    ClassNode hooked = hook(Opcodes.V21, "sun/nio/fs/OtherFileAttributeView", "setTimes");
    assertThat(callsIn(hooked)).containsExactly("refuse");
  }

  /** Hooks a class that has one empty method. */
  private static ClassNode hook(int version, String className, String methodName) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(version, Opcodes.ACC_PUBLIC, className, null, "java/lang/Object", null);
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, methodName, "()V", null, null);
    method.visitCode();
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    byte[] hooked =
        new JdkHooks(SandboxRules.rules())
            .transform(null, className, null, null, writer.toByteArray());

    return new ClassFile(requireNonNull(hooked, "the class was not hooked")).parse(0);
  }

  private static List<String> callsIn(ClassNode type) {
    return Arrays.stream(type.methods.get(0).instructions.toArray())
        .filter(MethodInsnNode.class::isInstance)
        .map(call -> ((MethodInsnNode) call).name)
        .collect(Collectors.toList());
  }
}
