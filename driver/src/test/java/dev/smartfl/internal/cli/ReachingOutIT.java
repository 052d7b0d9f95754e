package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A test that reaches beyond the sandbox is stopped, unless the user allows it. */
@DisabledOnOs(OS.WINDOWS)
class ReachingOutIT extends WithSandbox {
  @ParameterizedTest
  @ValueSource(strings = {"Server", "Swallowing"})
  void aRequestIsNotRepeated(String test) throws IOException {
    Exit exit = runHarmlessly(shop.junit4("Reaches$" + test));

    assertStopped(exit, "connected to localhost:" + port, "Reaches$" + test);
    assertThat(connections).hasValue(2);
  }

  @Test
  void aWriteElsewhereIsNotRepeated() throws IOException {
    Exit exit = runHarmlessly(shop.junit4("Reaches$FileElsewhere"));

    assertStopped(exit, "wrote to ${OUTSIDE}/events", "Reaches$FileElsewhere");
  }

  @Test
  void aProgramIsNotStartedAgain() throws IOException {
    assertStopped(
        runHarmlessly(shop.junit4("Reaches$Program")), "started the program sh", "Reaches$Program");
    assertThat(events()).containsExactly("priced 10", "priced 1");
  }

  @Test
  void aHarmlessProgramIsKnownThroughALinkButNotByItsNameAlone(@TempDir Path bin)
      throws IOException {
    terminal.environment.put("PATH", bin + ":" + System.getenv("PATH"));
    Path link = Files.createSymbolicLink(bin.resolve("uname"), Path.of("/usr/bin/uname"));
    assertFullyDiagnosed(run("Reaches$AsksTheSystem"));

    Files.delete(link);
    Files.createSymbolicLink(link, Path.of("/usr/bin/true"));
    assertStopped(
        run("Reaches$AsksTheSystem"), "started the program uname", "Reaches$AsksTheSystem");
  }

  @Test
  void aPassingTestThatReachesOutCostsOnlyItsOwnTrace() throws IOException {
    assertDiagnosed(runHarmlessly(shop.junit4("Reaches$OnlyThePassingTest", "Reaches$Quiet")));

    assertThat(terminal.report().gapKinds()).containsExactly("passing-tests-stopped");
    assertThat(terminal.report().gapMessages().get(0))
        .contains("OnlyThePassingTest#one", "connected to localhost");
    assertThat(terminal.report().tracedCount()).isEqualTo(3);
  }

  @Test
  void revertingGivesNoVerdictWhereTheOldCodeReachesOut() throws IOException {
    Exit exit = runHarmlessly(shop.junit4("Reaches$OnceItPasses"));

    assertThat(checkout.verdicts())
        .as(exit.output)
        .singleElement()
        .asString()
        .contains(
            "was not tried",
            "connected to localhost:" + port,
            "add --rerun 'shop.Reaches$OnceItPasses'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AfterItsTests", "Listener"})
  void whatIsNoPartOfATestIsLeftOutAndCostsNothing(String test) throws IOException {
    String name = "Reaches$" + test;
    List<String> command = test.equals("Listener") ? shop.java("shop." + name) : shop.junit4(name);

    assertFullyDiagnosed(runHarmlessly(command));
    assertThat(connections).hasPositiveValue();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 25})
  void whatHasNoEffectOutsideIsNotStopped(int jdk) throws IOException {
    List<String> command = shop.junit4("Reaches$Seemingly");
    command.set(0, Jdks.java(jdk));

    assertFullyDiagnosed(runHarmlessly(command));
  }

  @Test
  void theFlagAllowsTracingAndRevertingButNoMutation() throws IOException {
    Exit exit = run("Reaches$Server", "--rerun", "shop.Reaches$Server");

    assertThat(checkout.edits()).as(exit.output).startsWith("Price.java:6 mends");
    assertThat(terminal.report().tracedCount()).isEqualTo(2);
    assertThat(terminal.report().gapMessages())
        .singleElement()
        .asString()
        .contains("no experiments", "mutated code never runs outside the sandbox");
    // Both tests ran and were traced. The failing one then ran with the edit reverted, and without.
    assertThat(connections).hasValue(6);
  }

  @Test
  void theFlagAllowsNoOtherTestAndNoRerunWins() throws IOException {
    List<String> command = shop.junit4("Reaches$FileElsewhere", "Reaches$Server");
    Exit exit = run(command, "--rerun", "*FileElsewhere", "--no-rerun", "*#one", "--since=none");

    assertThat(events()).containsExactly("priced 10", "priced 1", "priced 10");
    assertThat(connections).hasValue(2);
    assertThat(exit.output).contains("add --rerun '*FileElsewhere,shop.Reaches$Server'");
  }

  @Test
  void anAllowedRerunTearsDownWhenTheTimeIsUp() throws IOException {
    run("Reaches$WaitsWhenRerun", "--rerun", "*", "--time-limit", "12");

    assertTornDownAfterEachOf(2);
  }

  /**
   * A terminal sends the signal to every process, and a child analysis is one more to pass it on.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAllowedRerunTearsDownAtCtrlC(boolean isIsolated) throws IOException {
    List<String> command = shop.junit4("Reaches$WaitsWhenRerun");
    Process smartfl = terminal.startRun(shop, command, "--rerun", "*", "--isolate=" + isIsolated);
    Terminal.await(() -> Files.exists(outside.resolve("slowly")));
    if (!isIsolated) {
      smartfl.descendants().forEach(ProcessHandle::destroy);
    }
    smartfl.destroy();
    terminal.finish(smartfl);

    Terminal.await(() -> terminal.leftoverProcesses().isEmpty());
    assertTornDownAfterEachOf(2);
  }

  @Test
  void anAllowedRerunTearsDownAfterAnEndlessLoopInRevertedCode() throws IOException {
    Exit exit = run("Reaches$LoopsWhenReverted", "--rerun", "*");

    assertThat(checkout.verdicts())
        .as(exit.output)
        .singleElement()
        .asString()
        .contains("ran too long");
    assertThat(events()).hasSizeGreaterThan(4);
    assertTornDownAfterEachOf(events().size() / 2);
  }

  private void assertTornDownAfterEachOf(int runs) throws IOException {
    assertThat(String.join(",", events()).replace("test,", "") + ",")
        .isEqualTo("set up,torn down,".repeat(runs));
  }

  @Test
  void anAllowedRerunThatHaltsLeavesNoProcess() throws IOException {
    run("Reaches$ExitsWhenRerun", "--rerun", "*", "--since=none");

    long orphan = Long.parseLong(events().get(2).replaceAll(".*pid=(\\d+).*", "$1"));
    Terminal.await(
        () -> ProcessHandle.of(orphan).flatMap(process -> process.info().command()).isEmpty());
  }
}
