package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test of the built jar a terminal of its own. */
abstract class EndToEnd {
  @TempDir Path folder;
  Terminal terminal;
  Shop shop;

  @BeforeEach
  void openTerminal() throws IOException {
    terminal = new Terminal(folder);
    shop = Shop.withJUnit4();
  }

  /** Requires a complete analysis that puts the shop's fault first. */
  void assertLocatedFrom(String failingTest) throws IOException {
    Report report = terminal.report();
    assertThat(report.gapMessages()).isEmpty();
    assertThat(report.reproduced()).containsExactly(failingTest);
    assertThat(report.lines()).startsWith(Shop.fault());
  }
}
