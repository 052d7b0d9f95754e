package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each option changes. */
class OptionsIT extends EndToEnd {
  @Test
  void isolateGivesTheSameRankingWithoutTheLibraryInThisJvm() throws IOException {
    terminal.run("CartTest");
    List<String> inThisJvm = terminal.report().suspects();
    // This JVM now finds no native library, but the child does not inherit the property.
    terminal.jvmArguments.add("-Dos.arch=other");
    Exit exit = terminal.run("CartTest", "--isolate");

    assertThat(exit.output).contains("// fault");
    assertThat(terminal.report().suspects()).isEqualTo(inThisJvm);
    assertThat(terminal.leftoverFiles()).isEmpty();
  }

  @Test
  void includesRanksOnlyTheClassesThatMatch() throws IOException {
    terminal.run("CartTest", "--includes", "*.Ce*");

    assertThat(terminal.report().lines())
        .isNotEmpty()
        .allMatch(line -> line.startsWith("shop/Cents.java"));
  }

  @Test
  void excludesLeavesAClassOutButFollowsValuesThroughIt() throws IOException {
    terminal.run("CartTest", "--excludes", "shop.Tax, shop.Cents");

    assertThat(terminal.report().lines()).allMatch(line -> line.startsWith("shop/Cart.java"));
    assertThat(terminal.report().lines().subList(0, 2)).contains(Shop.fault());
  }

  @Test
  void noRerunBarsAPassingTest() throws IOException {
    terminal.allowReruns();
    terminal.run("CartTest", "--no-rerun", "*#count");

    assertThat(terminal.runs()).containsOnlyOnce("count");
    assertLocatedFrom("shop.CartTest#discount");
  }

  @Test
  void whatAgentForbidsStillHoldsWhenLocateAddsABarInAChildJvm() throws IOException {
    terminal.allowReruns();
    Exit agent =
        terminal.smartfl(
            "agent",
            "--classes=" + shop.classes,
            "--out=out",
            "--no-rerun=*#count",
            "--values=false");
    List<String> command = shop.junit4("CartTest");
    command.add(1, agent.output.strip());
    terminal.execute(command);
    terminal.model = "default";

    Exit exit =
        terminal.locate(
            terminal.out, terminal.out, "--no-rerun=*#total", "--isolate", "--experiments=0");

    assertThat(terminal.runs()).as(exit.output).containsOnlyOnce("count", "total");
    assertThat(terminal.report().reproduced()).containsExactly("shop.CartTest#discount");
    assertThat(terminal.out.resolve("report.json")).content().doesNotContain("\"valuesTest\"");
  }

  @Test
  void noRerunOfAFailingTestLeavesCoverageToRank() throws IOException {
    terminal.allowReruns();
    terminal.run("CartTest", "--no-rerun", "CartTest");

    assertThat(terminal.runs()).hasSize(4);
    assertThat(terminal.report().gapKinds()).containsExactly("not-traced", "rerun-barred");
    assertThat(terminal.report().lines()).startsWith(Shop.fault());
  }

  @ParameterizedTest
  @CsvSource({"0, discount", "1, discount total"})
  void passingTestsKeepsThoseThatShareMostMethods(String count, String reruns) throws IOException {
    terminal.allowReruns();
    terminal.run("CartTest", "--passing-tests", count);

    assertThat(String.join(" ", terminal.runs().subList(4, terminal.runs().size())))
        .isEqualTo(reruns);
  }

  @Test
  void traceLimitFoldsTheBusyMethodOfAFailingTest() throws IOException {
    terminal.run("ChecksumTest", "--trace-limit", "200");

    Report report = terminal.report();
    assertThat(report.reproduced()).hasSize(4);
    assertThat(report.gapKinds()).containsOnly("methods-folded");
    assertThat(report.gapMessages()).anyMatch(message -> message.contains("shop.Checksum.stir"));
    assertThat(report.lines()).anyMatch(line -> line.startsWith("shop/Checksum.java"));
  }

  @Test
  void graphLimitKeepsFailingTestsThatDiffer() throws IOException {
    // There is room for two of the four traces.
    terminal.run("ChecksumTest", "--graph-limit", "3500");

    assertThat(terminal.report().gapKinds()).containsExactly("failing-tests-left-out");
    assertThat(terminal.report().gapMessages().get(0))
        .contains("#mix2", "#mix3", "Raise graphLimit")
        .doesNotContain("#mix1", "#stir");
  }

  @Test
  void timeLimitEndsARerunThatHangs() throws IOException {
    terminal.run("HangingTest", "--time-limit", "3");

    assertThat(terminal.report().gapKinds()).contains("not-traced", "rerun-failed");
    assertThat(terminal.report().lines()).contains(Shop.fault());
    assertThat(terminal.leftoverFiles()).isEmpty();
  }

  @Test
  void topShortensTheConsoleButNotTheReport() throws IOException {
    terminal.model = "ochiai";

    assertThat(terminal.run("CartTest", "--top", "2").output)
        .contains("  2. ")
        .doesNotContain("  3. ");
    assertThat(terminal.report().lines()).hasSizeGreaterThan(5);
  }

  @Test
  void eachP0ChangesThePapersScores() throws IOException {
    terminal.model = "paper";
    terminal.run("CartTest");

    for (String option : List.of("--p0-narrow", "--p0-wide")) {
      Path again = folder.resolve("again" + option);
      terminal.locate(terminal.out, again, option, "0.2");
      assertThat(Report.in(again).suspects())
          .hasSameSizeAs(terminal.report().suspects())
          .isNotEqualTo(terminal.report().suspects());
    }
  }
}
