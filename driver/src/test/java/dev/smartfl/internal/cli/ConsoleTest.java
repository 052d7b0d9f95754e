package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
  @ParameterizedTest
  @CsvSource({"xterm, '', true", "xterm, 1, false", "dumb, '', false"})
  void theEnvironmentCanForbidColour(String terminal, String noColor, boolean isAllowed) {
    assertThat(Console.allowsColour(Map.of("TERM", terminal, "NO_COLOR", noColor)))
        .isEqualTo(isAllowed);
  }
}
