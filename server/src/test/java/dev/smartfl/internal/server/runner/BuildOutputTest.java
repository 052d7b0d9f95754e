package dev.smartfl.internal.server.runner;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;

class BuildOutputTest {
  @Test
  void keepsTheLastStepWithoutItsColours() {
    BuildOutput output =
        read("[INFO] Compiling 3 files\r\n[\033[1mINFO\033[m] Running a.BTest\nok");

    assertThat(output.step()).isEqualTo("Running a.BTest");
  }

  @Test
  void quotesMavensErrorsRatherThanTheLastLines() {
    assertThat(read("[ERROR] First\nother\n[ERROR] Second\nlast\n").excerpt())
        .containsExactly("[ERROR] First", "[ERROR] Second");
  }

  @Test
  void keepsOnlyTheLastLinesAndTheStartOfEach() {
    assertThat(read("early\n".repeat(100) + "x".repeat(9000)).excerpt())
        .hasSize(25)
        .endsWith("x".repeat(500));
  }

  private static BuildOutput read(String text) {
    BuildOutput output = new BuildOutput();
    output.readAll(new ByteArrayInputStream(text.getBytes(US_ASCII)));
    return output;
  }
}
