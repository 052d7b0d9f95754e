package dev.smartfl.internal.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  @Test
  void anEscapedUriNamesItsFile() {
    assertThat(Documents.path("file:///my%20shop/A%24B.java"))
        .hasValue(Path.of("/my shop/A$B.java"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"untitled:One", "jrt:/java.base", "file:relative", "|", ""})
  void anythingElseNamesNone(String uri) {
    assertThat(Documents.path(uri)).isEmpty();
  }
}
