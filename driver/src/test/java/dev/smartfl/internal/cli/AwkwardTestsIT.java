package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failures that one rerun of one test does not simply repeat. */
class AwkwardTestsIT extends EndToEnd {
  @Test
  void reproducesAFailureThatNeedsAnEarlierTestOfItsClass() throws IOException {
    terminal.run("OrderTest");

    assertThat(terminal.report().reproduced()).containsExactly("shop.OrderTest#second");
    assertThat(terminal.report().gapMessages()).isEmpty();
    assertThat(terminal.report().lines()).startsWith(Shop.line("Tax", "tax"));
  }

  @Test
  void reproducesAFailureThatNeedsAnEarlierClass() throws IOException {
    terminal.run(shop, shop.junit4("RaisingTest", "TaxTest"));

    assertThat(terminal.report().reproduced()).containsExactly("shop.TaxTest#tax");
    assertThat(terminal.report().gapMessages()).isEmpty();
  }

  @Test
  void ranksAFlakyFailureByCoverageAndSaysSo() throws IOException {
    Exit exit = terminal.run(shop, shop.junit4("FlakyTest", "PassingTest"));

    assertThat(exit.output).contains("failed, but passed when rerun", "It may be flaky");
    assertThat(terminal.report().notReproduced()).containsExactly("shop.FlakyTest#failsOnce");
    assertThat(terminal.report().lines()).startsWith(Shop.fault());
  }

  @Test
  void locatesAFailureInClassSetUp() throws IOException {
    terminal.run("SetUpTest");

    assertThat(terminal.report().reproduced()).containsExactly("shop.SetUpTest");
    assertThat(terminal.report().gapMessages()).isEmpty();
    // The shipped model suspects the condition more than the throw that it guards.
    assertThat(terminal.report().lines())
        .containsExactly("shop/Cents.java:5", Shop.line("Cents", "negative"));
  }

  @Test
  void countsATestThatEndsTheJvmAmongTheFailures() throws IOException {
    Exit exit = terminal.run(shop, shop.junit4("CartTest", "ExitingTest"));

    assertThat(exit.status).isEqualTo(3);
    assertThat(terminal.report().gapKinds()).containsExactly("test-unfinished");
    assertThat(terminal.report().reproduced())
        .containsExactly("shop.CartTest#discount", "shop.ExitingTest#exits");
    assertThat(terminal.report().lines()).contains(Shop.fault());
  }

  /**
   * The method's 42 KB of code pass 64 KB with trace probes, and on many lines with either kind.
   */
  @ParameterizedTest
  @CsvSource({"false, 1", "true, 2"})
  void ranksAroundAMethodThatIsTooLargeForProbes(boolean onManyLines, int gaps) throws IOException {
    Shop large = new Shop(folder, "junit4");
    String body = ("n = -n;" + (onManyLines ? "\n" : "")).repeat(6000);
    Path source = Files.createDirectory(folder.resolve("large")).resolve("Cents.java");
    Files.writeString(
        source,
        "package shop; public class Cents { static int n; public static int checked(int amount) {"
            + body
            + "return amount; } }");
    large.compile(source, large.classes);

    assertThat(terminal.run(large, large.junit4("CartTest")).output)
        .contains("Tests run: 4,  Failures: 1");
    Report report = terminal.report();
    assertThat(report.gapKinds()).hasSize(gaps).containsOnly("method-too-large");
    assertThat(report.gapMessages()).allMatch(message -> message.contains("shop.Cents.checked"));
    assertThat(report.reproduced()).containsExactly("shop.CartTest#discount");
    assertThat(report.lines().subList(0, 2)).contains(Shop.fault());
  }
}
