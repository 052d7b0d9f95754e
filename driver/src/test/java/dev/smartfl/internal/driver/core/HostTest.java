package dev.smartfl.internal.driver.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.BuiltProject;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.rerun.JvmPool;
import dev.smartfl.internal.overlay.Overlay;
import dev.smartfl.internal.overlay.OverlayFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls are written as the native library writes them. */
class HostTest {
  private static final Log SILENT =
      new Log() {
        @Override
        public void debug(String message) {}

        @Override
        public void progress(String step) {}
      };

  @TempDir Path folder;

  private void assertReply(String call, String expected) throws Exception {
    Request request = new Request(folder, folder, Options.parse(Map.of()));
    JvmPool jvms = new JvmPool(request, SILENT, () -> {});
    try (Host host = new Host(request, jvms, new Progress(SILENT, () -> 0), SILENT)) {
      assertThat(JsonParser.parseString(host.call(call)))
          .isEqualTo(JsonParser.parseString(expected));
    }
  }

  @Test
  void answersAMutationWithEachEditedText() throws Exception {
    assertReply(
        "{name: EDITS, arguments: {text: 'class A { int n = 1 + 2; }', mutation: {line: 1,"
            + " kind: OPERATOR, action: DIVERT, detail: '+:-', condition: ''}}}",
        "{Ok: ['class A { int n = 1 - 2; }']}");
  }

  @Test
  void answersWithTheKindOfAProblem() throws Exception {
    assertReply("{name: STOP_ALL}", "{Ok: null}");
    assertReply(
        "{name: SEND, arguments: {words: [size], timeoutMillis: 1}}",
        "{Err: {kind: LOST, text: 'it was cancelled'}}");
  }

  @Test
  void namesTheFileOfAnErrorByItsIndexAndGivesItsSymbol() throws Exception {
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
      Calls.OverlayError error = new Calls.OverlayError(overlay.set(files).get(0), files);
      assertThat(error.file).isEqualTo(1);
      assertThat(error.line).isEqualTo(2);
      assertThat(error.symbol).isEqualTo("net");
      assertThat(error.text).contains("method net(int)", "int n = net(1);");
    }
  }
}
