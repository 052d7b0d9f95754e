package dev.smartfl.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatcherTest {
  private static String edits(String kind) {
    return new Patcher(List.of(), Path.of(""), () -> false)
        .edits(new String[] {"class A { int n = 1 + 2; }", "1", kind, "DIVERT", "+:-", ""});
  }

  @Test
  void answersWithTheBoundsAndTextOfEachEdit() {
    assertThat(edits("operator")).isEqualTo(String.join("\0", "=19", "22", " - "));
  }

  @Test
  void anUnknownKindOfMutationIsAProblem() {
    assertThat(edits("loop")).doesNotStartWith("=").contains("LOOP");
  }
}
