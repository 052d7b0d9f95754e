package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.options.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --help}, {@code --version}, and the page that describes the command line. */
class HelpIT extends EndToEnd {
  @Test
  void helpListsTheCommands() throws IOException {
    Exit exit = terminal.smartfl("--help");

    assertThat(exit.status).isZero();
    assertThat(exit.output).containsSubsequence("Usage: smartfl", "run", "agent", "locate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "agent", "locate"})
  void eachCommandsHelpListsEveryOption(String command) throws IOException {
    Exit exit = terminal.smartfl(command, "--help");

    assertThat(exit.status).isZero();
    assertThat(exit.errors).isEmpty();
    for (Option option : Option.values()) {
      assertThat(exit.output).contains(option.flag());
    }
  }

  @Test
  void versionIsOneLine() throws IOException {
    assertThat(terminal.smartfl("--version").output).matches("smartfl [0-9]+\\.[0-9]+\\.\\S+\\R");
  }

  @Test
  void theDocsGiveEveryOptionWithItsDefault() throws IOException {
    String page = Files.readString(Path.of("../docs/command-line.md"));

    for (Option option : Option.values()) {
      String fallback =
          option.defaultValue().isEmpty() ? "none" : "`" + option.defaultValue() + "`";
      assertThat(page)
          .contains("| `" + option.flag() + "` | `" + option.key() + "` | " + fallback + " |");
    }
  }
}
