package dev.smartfl.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.BuiltProject;
import dev.smartfl.internal.overlay.Overlay;
import dev.smartfl.internal.overlay.OverlayFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoerTest {
  @Test
  void namesTheFileOfAnErrorByItsIndexAndPointsAtTheSymbol(@TempDir Path folder) throws Exception {
    BuiltProject project = new BuiltProject(folder);
    Path cart = project.build("Cart", "class Cart {}");
    List<String> classes = List.of("Cart");
    byte[] text = "class Cart {\n  int n = net(1);\n}".getBytes(UTF_8);
    List<OverlayFile> files =
        List.of(
            new OverlayFile(
                OverlayFile.Kind.RESOURCE, project.write("a.txt", ""), List.of(), List.of(), null),
            new OverlayFile(OverlayFile.Kind.MAIN, cart, classes, classes, text));

    try (BuildOutputs outputs = project.outputs()) {
      Overlay overlay = new Overlay(outputs, project.scratch, () -> false);

      assertThat(Undoer.describe(overlay.set(files), files))
          .isEqualTo(
              "1/Cart.java:2: error: cannot find symbol\n"
                  + "  int n = net(1);\n"
                  + "          ^\n"
                  + "  symbol:   method net(int)\n"
                  + "  location: class Cart\n");
    }
  }
}
