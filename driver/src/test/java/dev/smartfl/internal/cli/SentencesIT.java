package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What smartfl says of a run is what it has checked. */
class SentencesIT extends EndToEnd {
  @BeforeEach
  void chooseTheTests() throws IOException {
    shop = Shop.shared("faithful", "junit4");
    terminal.model = "default";
  }

  @Test
  void aRerunThatThrowsSomethingElseIsQuotedAndNotCalledFlaky() throws IOException {
    assertThat(run("Different").output)
        .doesNotContain("flaky", "not-reproduced")
        .containsSubsequence(
            "threw java.lang.IllegalStateException (the port is taken) instead when rerun",
            "There were no experiments",
            "  1. ");
  }

  @Test
  void aSetUpThatKeepsTheTestFromRunningAgainIsNamed() throws IOException {
    assertThat(run("SetUpFailsLater").output)
        .contains(
            "shop.Surroundings$SetUpFailsLater threw java.lang.IllegalStateException (the port is taken)");
  }

  @Test
  void everyReportHasTheRootCauseHoweverDeepAndNoneDoubtsTheTest() throws IOException {
    Exit exit = run("Wrapped");

    assertThat(exit.output)
        .contains("Root cause: NumberFormatException: 5O is no number")
        .doesNotContain("test may be");
    assertThat(terminal.report().rootCauses())
        .containsExactly("java.lang.NumberFormatException: 5O is no number");
    for (String report : List.of("report.md", "report.sarif", "index.html")) {
      assertThat(terminal.out.resolve(report))
          .content()
          .contains("NumberFormatException: 5O is no number");
    }
  }

  @Test
  void aRecordingWithoutExperimentsSaysSo() throws IOException {
    terminal.model = "paper";
    run("Locking");
    terminal.model = "default";
    terminal.locate(terminal.out, terminal.out);

    assertThat(terminal.report().gapKinds()).containsExactly("no-experiments");
    assertThat(terminal.report().rootCauses()).containsExactly("null");
  }

  @Test
  void withoutPassingRunsNothingIsSaidNeverToHappenInThem() throws IOException {
    shop = Stories.shop();
    terminal.run(shop, shop.junit4("Stories$OfAMissingCheck"), "--passing-tests", "0");

    assertThat(Stories.in(terminal.out).reasons(Stories.line("unchecked")))
        .isNotEmpty()
        .noneMatch(reason -> reason.contains("never happened") || reason.contains("never did"));
  }

  @Test
  void masksShortAndNumericSecretsButNotTheNameOfTheTest() throws IOException {
    terminal.environment.putAll(Map.of("DB_PASS", "x7", "AUTO_PIN", "1"));
    List<String> command = shop.junit4("Surroundings$Telling");
    command.addAll(1, List.of("-Dcard.pin=731", "-Dtest=Surroundings$Telling"));
    terminal.run(shop, command);

    assertThat(terminal.out.resolve("report.md"))
        .content()
        .contains("shop.Surroundings$Telling had ${card.pin} and ${DB_PASS} in row 1");
    for (String line : terminal.report().lines().subList(0, 3)) {
      assertThat(Stories.in(terminal.out).chain(line)).noneMatch(step -> step.contains("731"));
    }
  }

  private Exit run(String test) throws IOException {
    return terminal.run(shop, shop.junit4("Surroundings$" + test));
  }
}
