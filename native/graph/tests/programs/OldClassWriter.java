import static org.objectweb.asm.Opcodes.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes a Java 1.1 class with no frames. Its line numbers are those of the calls to line(). */
public class OldClassWriter {
  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private MethodVisitor code;

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0], "Old.class"), new OldClassWriter().write());
  }

  byte[] write() {
    type.visit(V1_1, ACC_PUBLIC | ACC_SUPER, "Old", null, "java/lang/Object", null);
    type.visitSource("OldClassWriter.java", null);
    method("swap", this::swap);
    method("dup2X2", this::dup2X2);
    method("subroutine", this::subroutine);
    method("subroutineInHandler", this::subroutineInHandler);
    method("loop", this::loop);
    method("wideLocal", this::wideLocal);
    return type.toByteArray();
  }

  void swap() {
    line().visitInsn(ICONST_1); // one
    line().visitInsn(ICONST_2); // two
    line().visitInsn(SWAP);
    line().visitVarInsn(ISTORE, 0); // <- one
    line().visitInsn(IRETURN); // <- two
  }

  void dup2X2() {
    line().visitInsn(ICONST_1); // one
    line().visitInsn(ICONST_2); // two
    line().visitInsn(ICONST_3); // three
    line().visitInsn(ICONST_4); // four
    line().visitInsn(DUP2_X2);
    line().visitVarInsn(ISTORE, 0); // <- four
    line().visitVarInsn(ISTORE, 0); // <- three
    line().visitVarInsn(ISTORE, 0); // <- two
    line().visitVarInsn(ISTORE, 0); // <- one
    line().visitVarInsn(ISTORE, 0); // << four !three
    line().visitInsn(IRETURN); // << three !four
  }

  void subroutine() {
    Label subroutine = new Label();
    line().visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, 0);
    line().visitJumpInsn(JSR, subroutine);
    line().visitIincInsn(0, 10); // between <- inside
    line().visitJumpInsn(JSR, subroutine);
    line().visitVarInsn(ILOAD, 0); // << inside between
    code.visitInsn(IRETURN);
    code.visitLabel(subroutine);
    line().visitVarInsn(ASTORE, 1);
    line().visitIincInsn(0, 1); // inside
    line().visitVarInsn(RET, 1);
  }

  void subroutineInHandler() {
    Label start = new Label();
    Label handler = new Label();
    Label subroutine = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    code.visitLabel(start);
    line().visitInsn(ACONST_NULL); // null
    line().visitInsn(ATHROW); // throw <- null
    code.visitLabel(handler);
    line().visitVarInsn(ASTORE, 2); // <- throw
    line().visitJumpInsn(JSR, subroutine);
    line().visitVarInsn(ILOAD, 0); // <- seven throw
    code.visitInsn(IRETURN);
    code.visitLabel(subroutine);
    line().visitVarInsn(ASTORE, 1);
    line().visitIntInsn(BIPUSH, 7); // seven
    code.visitVarInsn(ISTORE, 0);
    line().visitVarInsn(RET, 1);
  }

  void loop() {
    Label body = new Label();
    Label test = new Label();
    line().visitInsn(ICONST_0); // zero
    code.visitVarInsn(ISTORE, 0);
    code.visitJumpInsn(GOTO, test);
    code.visitLabel(body);
    line().visitIincInsn(0, 1); // body << test zero
    code.visitLabel(test);
    line().visitVarInsn(ILOAD, 0); // test
    code.visitIntInsn(BIPUSH, 100);
    code.visitJumpInsn(IF_ICMPLT, body);
    line().visitVarInsn(ILOAD, 0); // << body test
    code.visitInsn(IRETURN);
  }

  void wideLocal() {
    line().visitInsn(ICONST_5); // five
    line().visitVarInsn(ISTORE, 300); // store <- five
    line().visitIincInsn(300, 1); // step <- store
    line().visitVarInsn(ILOAD, 300); // <- step
    code.visitInsn(IRETURN);
  }

  void method(String name, Runnable body) {
    code = type.visitMethod(ACC_PUBLIC | ACC_STATIC, name, "()I", null, null);
    body.run();
    code.visitMaxs(0, 0);
  }

  MethodVisitor line() {
    Label start = new Label();
    code.visitLabel(start);
    code.visitLineNumber(new Throwable().getStackTrace()[1].getLineNumber(), start);
    return code;
  }
}
