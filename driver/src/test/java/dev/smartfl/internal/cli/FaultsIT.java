package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that never end in the ordinary way, and runs that are cut short. */
@DisabledOnOs(OS.WINDOWS)
class FaultsIT extends EndToEnd {
  private Shop faults;

  @BeforeEach
  void compile() throws IOException {
    faults = Shop.shared("faults", "junit4");
    terminal.model = "default";
  }

  @AfterEach
  void leavesNothingBehind() throws IOException {
    assertThat(terminal.leftoverFiles()).isEmpty();
    assertThat(terminal.leftoverProcesses()).isEmpty();
    assertThat(FileTree.files(folder))
        .filteredOn(file -> !file.startsWith(terminal.out))
        .map(file -> file.getFileName().toString())
        .isSubsetOf("output.txt", "errors.txt", "runs.txt");
  }

  /** Goes by the two models whose scores no fitting changes. */
  private void assertTraceAndCoverageReach(String fault) throws IOException {
    assertThat(scoreUnder("paper", fault)).as("in the failure's slice").isPositive();
    assertThat(scoreUnder("ochiai", fault))
        .as("run by all failing tests and no other")
        .isEqualTo(1);
  }

  private double scoreUnder(String model, String line) throws IOException {
    terminal.model = model;
    terminal.locate(terminal.out, terminal.out);
    return terminal.report().scoreOf(line);
  }

  @Test
  void ranksATestThatHangsUntilItIsKilled() throws IOException {
    Process smartfl = terminal.startRun(faults, faults.junit4("Faults$Even", "Faults$Hangs"));
    Terminal.await(this::hasSeenTheHang);
    smartfl.children().forEach(ProcessHandle::destroyForcibly);

    assertThat(terminal.finish(smartfl).status).isEqualTo(128 + 9);
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$Hangs#odd");
    assertThat(terminal.report().gapKinds())
        .contains("test-unfinished")
        .doesNotContain("rerun-failed");
    assertEndlessLoopLeads();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Loops", "Recurses"})
  void ranksABillionInstructionsWithinBoundedDiskAndMemory(String test) throws IOException {
    List<String> command = faults.junit4("Faults$" + test);
    command.add(1, "-Xmx64m");
    // Each would take seconds. The benchmark `scale billion` has them.
    terminal.run(faults, command, "--experiments=0");

    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$" + test + "#far");
    assertThat(terminal.report().gapKinds()).contains("trace-cut");
    assertThat(Files.size(FileTree.onlyFile(terminal.out, "trace-1.bin"))).isLessThan(20 << 20);
    assertTraceAndCoverageReach(faults.marked("Marathon", "tires"));
  }

  /** The order within the loop depends on where it was stopped. */
  private void assertEndlessLoopLeads() throws IOException {
    assertThat(terminal.report().methods().subList(0, 3))
        .isSubsetOf("shop.Countdown.steps(int)", "shop.Countdown.next(int)");
    assertThat(scoreUnder("ochiai", faults.marked("Countdown", "endless"))).isEqualTo(1);
  }

  private boolean hasSeenTheHang() throws IOException {
    return holds(terminal.temporaryFolder, "jvm-.*", "javaHome")
        && holds(terminal.temporaryFolder, "unfinished.bin", "shop.Countdown");
  }

  private static boolean holds(Path root, String fileName, String text) throws IOException {
    for (Path file : FileTree.files(root)) {
      if (file.getFileName().toString().matches(fileName)) {
        return Files.readString(file, ISO_8859_1).contains(text);
      }
    }
    return false;
  }

  @Test
  void endsAHangingTestWhenInterruptedAndCanStillRankIt() throws IOException {
    List<String> command = faults.junit4("Faults$Even", "Faults$Hangs");
    Process smartfl = terminal.startRun(faults, command, "--hang-after", "1");
    Terminal.await(() -> hasSeenTheHang() && terminal.errorsSoFar().contains("Hangs.odd("));
    assertThat(terminal.errorsSoFar())
        .containsSubsequence(
            "smartfl: shop.Faults$Hangs#odd is still running", "at shop.Countdown.")
        .doesNotContain("org.junit", "reflect");
    smartfl.destroy();

    terminal.finish(smartfl).assertProblem(128 + 15, "interrupted", "locate --from");
    assertThat(terminal.out.resolve("report.json")).doesNotExist();
    assertThat(terminal.leftoverFiles()).isEmpty();
    assertThat(terminal.locate(terminal.out, terminal.out).status).isZero();
    assertThat(terminal.report().notReproduced()).containsExactly("shop.Faults$Hangs#odd");
    assertEndlessLoopLeads();
  }

  @Test
  void anAgentThatNobodyWaitsForNamesAHangingTestItself() throws IOException {
    List<String> command = faults.junit4("Faults$Hangs");
    Exit agent =
        terminal.smartfl("agent", "--classes=" + faults.classes, "--out=out", "--hang-after=1");
    command.add(1, agent.output.strip());
    Process tests = terminal.start(command);
    Terminal.await(() -> terminal.errorsSoFar().contains("Hangs.odd("));
    tests.destroy();
    terminal.finish(tests);

    assertThat(terminal.errorsSoFar()).containsOnlyOnce("shop.Faults$Hangs#odd is still running");
    terminal.smartfl("locate", "--from=out", "--out=out");
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$Hangs#odd");
    assertEndlessLoopLeads();
  }

  @Test
  void endsARerunAndItsChildAnalysisWhenInterrupted() throws IOException {
    Process smartfl = terminal.startRun(shop, shop.junit4("HangingTest"), "--isolate");
    Terminal.await(
        () ->
            holds(terminal.temporaryFolder, "runs.txt", "hangsWhenRerun\nhangsWhenRerun")
                && terminal.errorsSoFar().contains("smartfl: tracing 1 failing test..."));
    smartfl.destroy();

    Exit exit = terminal.finish(smartfl);
    assertThat(exit.status).isEqualTo(128 + 15);
    assertThat(exit.output).doesNotContain("  1. ");
  }

  @Test
  void ranksATimeOutAndCreditsItsRunawayThreadToNoOtherTest() throws IOException {
    Exit exit = terminal.run(faults, faults.junit4("Faults$TimesOut", "Faults$Even"));

    assertThat(exit.output).contains("Tests run: 2,  Failures: 1");
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$TimesOut#odd");
    assertThat(terminal.report().gapKinds())
        .contains("no-experiments")
        .isSubsetOf("no-experiments", "trace-cut");
    assertEndlessLoopLeads();
  }

  @Test
  void ranksAStackOverflow() throws IOException {
    assertThat(terminal.run(faults, faults.junit4("Faults$Even", "Faults$Overflows")).status)
        .isEqualTo(1);
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$Overflows#odd");
    assertThat(terminal.report().gapKinds()).doesNotContain("replay-error", "rerun-failed");
    assertTraceAndCoverageReach(faults.marked("Countdown", "recursion"));
  }

  @Test
  void ranksALackOfMemoryAtWhichThePlatformGivesUp() throws IOException {
    Shop jupiter = Shop.shared("faults", "junit5");
    List<String> command = jupiter.platform("-c", "shop.Faults$ExhaustsMemory");
    command.add(1, "-Xmx64m");
    terminal.model = "paper";

    assertThat(terminal.run(jupiter, command).output).contains("OutOfMemoryError");
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$ExhaustsMemory#odd");
    assertThat(terminal.report().gapMessages()).isEmpty();
    assertTraceAndCoverageReach(jupiter.marked("Countdown", "memory"));
  }

  @Test
  void ranksAnExitAHaltAndAnExitInSetUp() throws IOException {
    List<String> script =
        Terminal.script(
            faults.junit4("Faults$Even", "Faults$Exits"),
            faults.junit4("Faults$Halts"),
            faults.junit4("Faults$ExitsInSetUp"));

    String fault = faults.marked("Launcher", "status");
    Exit exit = terminal.run(faults, script);
    assertThat(exit.status).isEqualTo(3);
    assertThat(exit.output).contains("System.exit or halt ended the JVM with status 3");
    assertThat(terminal.report().reproduced())
        .containsExactly("shop.Faults$Exits#odd", "shop.Faults$Halts#odd");
    assertThat(terminal.report().notReproduced()).containsExactly("shop.Faults$ExitsInSetUp");
    assertThat(terminal.report().gapKinds())
        .containsExactly("no-experiments", "not-traced", "test-unfinished");
    assertTraceAndCoverageReach(fault);
  }

  @Test
  void findsNoFailureInAGreenRunThatLeftATestOpen() throws IOException {
    assertThat(terminal.run(faults, faults.junit4("Faults$Even", "Faults$LeftOpen")).status)
        .isZero();
    assertThat(terminal.report().status()).isEqualTo("no-failures");
    assertThat(terminal.report().gapMessages())
        .singleElement()
        .asString()
        .contains("#forgotten, which counts as neither");
  }

  @Test
  void ranksATestThatFillsTheHeap() throws IOException {
    List<String> command = faults.junit4("Faults$Even", "Faults$Hoards");
    command.add(1, "-Xmx32m");

    assertThat(terminal.run(faults, command, "--experiments", "0").output)
        .contains("Tests run: 2,  Failures: 1");
    assertThat(terminal.report().reproduced()).containsExactly("shop.Faults$Hoards#odd");
    assertThat(terminal.report().methods()).containsOnly("shop.Countdown.table(int)");
  }

  @Test
  void tracesSomeOfAThousandFailures() throws IOException {
    List<String> command = faults.junit4("Faults$Even", "Faults$Thousand");
    terminal.run(faults, command, "--experiments", "0", "--time-limit", "600");

    assertThat(terminal.report().reproduced()).hasSize(200);
    assertThat(terminal.report().notReproduced()).hasSize(800);
    assertThat(terminal.report().gapKinds())
        .containsExactly("failing-tests-left-out", "not-traced");
    assertTraceAndCoverageReach(faults.marked("Countdown", "half"));
  }

  @Test
  void givesParallelTestsAndTheirThreadsTheirOwnCoverage() throws IOException {
    Shop jupiter = Shop.shared("faults", "junit5");
    String parallel = "--config=junit.jupiter.execution.parallel.";
    terminal.model = "ochiai";
    terminal.run(
        jupiter,
        jupiter.platform(
            "-c",
            "shop.Faults$Overlapping",
            parallel + "enabled=true",
            parallel + "config.strategy=fixed",
            parallel + "config.fixed.parallelism=2"));

    Report report = terminal.report();
    assertThat(report.methods())
        .containsOnly("shop.Countdown.depth(int)", "shop.Countdown.table(int)");
    assertThat(report.lines()).allMatch(line -> report.scoreOf(line) == 1);
  }
}
