package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the default model says of its suspects. */
class ExplanationsIT extends EndToEnd {
  @BeforeEach
  void useStories() throws IOException {
    terminal.model = "default";
    shop = Stories.shop();
  }

  @Test
  void followsTheWrongValueToTheAssertion() throws IOException {
    Stories report = run("Stories$OfADiscount");

    List<String> chain = report.chain(Shop.fault());
    assertThat(chain).hasSize(3);
    assertThat(chain.get(0))
        .isEqualTo(Shop.fault() + " set `net` to `110`, with `gross = 100` and `percentOff = 10`");
    assertThat(chain.get(1)).matches("shop/Cart.java:\\d+ returned `110`");
    assertThat(chain.get(2))
        .startsWith("shop/Stories.java:")
        .endsWith(" failed in `assertEquals()`: expected:<90> but was:<110>");
    assertThat(report.reasons(Shop.fault()))
        .contains(
            "Using `-` in place of `+` made `discount` pass.",
            "1 failing test ran this line, and no passing test did.");
  }

  @Test
  void triesOtherVariablesAndDoesNotBlameTheExpectedValue() throws IOException {
    Stories report = run("Stories$OfAMixUp");

    assertThat(terminal.report().lines()).startsWith(Stories.line("mixes up"));
    assertThat(report.reasons(Stories.line("mixes up")))
        .contains(
            "Using `height` in place of `width` made `oblong` pass. 1 of 1 passing test tried with"
                + " it still passed.",
            "In its favour, checks that depend on it passed in `Stories$OfAMixUp#square`.");
    assertThat(report.chain(Shop.line("Tax", "tax"))).isEmpty();
  }

  @Test
  void saysWhereACheckMayBeMissing() throws IOException {
    Stories report = run("Stories$OfAMissingCheck");

    assertThat(terminal.report().lines()).startsWith(Stories.line("unchecked"));
    assertThat(report.reasons(Stories.line("unchecked")))
        .anyMatch(text -> text.startsWith("Throwing an `IllegalStateException` before this line"))
        .anyMatch(text -> text.startsWith("The argument `amount` was negative"))
        .anyMatch(text -> text.endsWith("a check may be missing before this line."));
  }

  @Test
  void namesTheWriteThatABranchSkipped() throws IOException {
    Stories report = run("Stories$OfASkippedWrite");

    assertThat(report.chain(Stories.line("skips")).get(0))
        .contains("saw `length() = 3`")
        .endsWith("leaving `owner` as it was");
  }

  @Test
  void doubtsATestWhoseFailureOwesNothingToMainCode() throws IOException {
    assertThat(run("Stories$OfAWrongTest").remarks())
        .singleElement()
        .asString()
        .contains("addsUp depends on no main code");
  }

  @Test
  void keepsValuesOutOnRequestAndRanksTheSame() throws IOException {
    assertThat(run("Stories$OfValues").chain(Stories.line("greets")).get(0))
        .contains("set `greeting` to `\"Hello, MARMADUKE\"`");
    assertThat(filesWith("MARMADUKE")).anyMatch(file -> file.toString().endsWith(".bin"));
    List<String> ranking = terminal.report().lines();

    Stories report = run("Stories$OfValues", "--values=false");

    assertThat(report.chain(Stories.line("greets")).get(0)).endsWith(" set `greeting`");
    assertThat(filesWith("MARMADUKE")).isEmpty();
    assertThat(terminal.report().lines()).isEqualTo(ranking);
  }

  @Test
  void hidesAStringThatHoldsPartOfAnEnvironmentVariable() throws IOException {
    terminal.environment.put("SHOP_LOGIN", "kit:made-up-password");

    Stories report = run("Stories$OfASecret");

    assertThat(report.chain(Stories.line("greets")).get(0)).endsWith("set `greeting` to a string");
    assertThat(filesWith("made-up-")).isEmpty();
  }

  @Test
  void leadsWithOneSuspectForEachCause() throws IOException {
    terminal.run(shop, shop.junit4("Stories$OfADiscount", "Stories$OfAMixUp"));

    assertThat(Stories.in(terminal.out).groups())
        .containsExactlyInAnyOrder(
            List.of("shop.Stories$OfADiscount#discount"), List.of("shop.Stories$OfAMixUp#oblong"));
    assertThat(terminal.report().lines().subList(0, 2))
        .containsExactlyInAnyOrder(Shop.fault(), Stories.line("mixes up"));
    assertThat(Files.readString(FileTree.onlyFile(terminal.out, "experiments.tsv")))
        .contains(
            "\t+:-\tshop.Stories$OfADiscount#discount",
            "\twidth>height\tshop.Stories$OfAMixUp#oblong");
  }

  private Stories run(String test, String... options) throws IOException {
    terminal.run(shop, shop.junit4(test), options);
    return Stories.in(terminal.out);
  }

  private List<Path> filesWith(String text) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path file : FileTree.files(terminal.out)) {
      if (Files.readString(file, ISO_8859_1).contains(text)) {
        found.add(file);
      }
    }
    return found;
  }
}
