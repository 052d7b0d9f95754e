package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.smartfl.internal.agent.instrument.origin.GeneratedCode;
import dev.smartfl.internal.agent.instrument.origin.InlinedCode;
import dev.smartfl.internal.agent.instrument.origin.Project;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Which lines nobody wrote, and which were written somewhere else. */
class LineOriginsTest {
  @TempDir Path folder;

  @Test
  void generatedLinesAreThoseWithNothingToMend() throws IOException {
    Compiled classes =
        new Compiled(
            folder,
            String.join(
                "\n",
                "@interface Generated {}",
                "class Bean {",
                "  @Generated Bean(int unused) {}",
                "  int limit = 5; @Generated int getLimit() { return limit; }",
                "  int count; @Generated int getCount() { return count; }",
                "  @Generated static int $default$count() { return 1; } }",
                "class Plain {",
                "  int one() { return 1; } }",
                "record Pair(int left,",
                "    int right) { int sum() { return left + right; } }"));
    Project project = name -> true;

    assertThat(GeneratedCode.linesOf(classes.parsed("Bean"), project).stream())
        .containsExactly(3, 5);
    assertThat(GeneratedCode.linesOf(classes.parsed("Plain"), project).stream()).containsExactly(7);
    assertThat(GeneratedCode.linesOf(classes.parsed("Pair"), project).stream()).containsExactly(9);
  }

  @Test
  void inlinedMainCodeGoesToItsFileAndInlinedLibraryCodeToItsCall() {
    ClassNode type = new ClassNode();
    type.name = "shop/Cart";
    type.sourceDebug =
        String.join(
            "\n",
            "SMAP\nCart.kt\nKotlin\n*S Kotlin\n*F",
            "+ 1 Cart.kt\nshop/Cart\n+ 2 Prices.kt\nshop/util/PricesKt",
            "+ 3 _Collections.kt\nkotlin/collections/CollectionsKt\n+ 4 fake.kt\nkotlin/jvm/internal/FakeKt",
            "*L\n1#1,20:1\n7#2,3:21\n1549#3:24\n1#4:25",
            "*S KotlinDebug\n*F\n+ 1 Cart.kt\nshop/Cart\n*L\n12#1:21,3\n14#1:24\n*E\n");
    MethodNode method = new MethodNode(0, "total", "()V", null, null);
    Label[] starts = new Label[4];
    int[] numbers = {12, 22, 24, 25};
    for (int i = 0; i < numbers.length; i++) {
      starts[i] = new Label();
      method.visitLabel(starts[i]);
      method.visitLineNumber(numbers[i], starts[i]);
      method.visitInsn(Opcodes.NOP);
    }
    method.visitLocalVariable("$i$f$discounted", "I", null, starts[1], starts[2], 1);
    type.methods.add(method);

    assertThat(InlinedCode.linesOf(type, name -> name.startsWith("shop/")))
        .extracting("number", "file", "line", "function")
        .containsExactly(
            tuple(22, "shop/util/Prices.kt", 8, "shop/util/PricesKt.discounted"),
            tuple(24, "shop/Cart.kt", 14, ""),
            tuple(25, "", 0, ""));
  }
}
