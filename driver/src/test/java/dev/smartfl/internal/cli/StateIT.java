package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Failures that come through state, files, databases, sockets and threads, and runs that are large.
 */
class StateIT extends EndToEnd {
  private Shop state;

  @BeforeEach
  void compile() throws IOException {
    state = Shop.shared("state", "junit4");
    terminal.model = "default";
  }

  private Report locate(String test, String... options) throws IOException {
    terminal.run(state, state.junit4("State$" + test), options);
    return terminal.report();
  }

  private Stories stories() throws IOException {
    return Stories.in(terminal.out);
  }

  @ParameterizedTest
  @ValueSource(strings = {"File", "Database", "Socket", "Thread"})
  void followsAValueThrough(String way) throws IOException {
    String fault = state.marked("Fare", "discount");

    assertThat(locate("Through" + way).lines().subList(0, 3)).contains(fault);
    assertThat(stories().chain(fault)).last().asString().contains("failed in `assertEquals()`");
    assertThat(stories().remarks()).isEmpty();
  }

  @Test
  void tellsTheEntryOfATableThatWasReadFromTheOthers() throws IOException {
    Report report = locate("Table");

    assertThat(report.lines()).startsWith(state.marked("Tags", "entry"));
    assertThat(report.scoreOf(state.marked("Tags", "entry")))
        .isGreaterThan(2 * report.scoreOf(state.marked("Tags", "other entry")));
  }

  @Test
  void ranksASingletonThatAnEarlierTestFilledOnItsMerits() throws IOException {
    Report report = locate("Singleton");

    assertThat(report.scoreOf(state.marked("Tariff", "night")))
        .isGreaterThan(report.scoreOf(state.marked("Tariff", "day")));
    assertThat(stories().chain(state.marked("Tariff", "night")))
        .first()
        .asString()
        .contains("to `50`");
    assertThat(report.suspects()).noneMatch(suspect -> suspect.contains("never"));
  }

  @Test
  void namesTheEarlierTestThatAFailureNeedsAndRanksWhatItLeft() throws IOException {
    String fault = state.marked("Till", "left behind");

    assertThat(locate("Spoiled").lines().subList(0, 2)).contains(fault);
    assertThat(stories().remarks())
        .singleElement()
        .asString()
        .contains("Spoiled#e did not recur alone, but did after State$Spoiled#b,");
    assertThat(stories().chain(fault)).first().asString().contains("stored `80`");
  }

  @Test
  void aLongInitialiserCrowdsOutNoTrace() throws IOException {
    Report report = locate("LongInitialiser");

    assertThat(report.tracedCount()).isEqualTo(4);
    assertThat(report.gapKinds()).containsOnly("methods-folded");
    assertThat(report.lines()).startsWith(state.marked("Fee", "boundary"));
    assertThat(stories().reasons(state.marked("Fee", "boundary")))
        .noneMatch(reason -> reason.contains("never"));
  }

  @Test
  void aFoldedLineIsNotInnocentAndPassingTestsNeedNoRoom() throws IOException {
    Report report =
        locate("Busy", "--trace-limit", "50000", "--graph-limit", "1000", "--experiments", "0");

    assertThat(report.gapMessages())
        .anyMatch(message -> message.contains("shop.Checksum.weigh count as library calls"));
    assertThat(report.tracedCount()).isEqualTo(2);
    assertThat(report.lines())
        .containsSubsequence(
            state.marked("Checksum", "folded"), state.marked("Checksum", "bystander"));
  }

  @Test
  void stopsTracingALoopThatFillsTheHeap() throws IOException {
    List<String> command = state.junit4("State$Hungry");
    command.addAll(1, List.of("-Xmx1g"));
    terminal.run(state, command);

    assertThat(terminal.report().reproduced()).containsExactly("shop.State$Hungry#odd");
    assertThat(terminal.report().gapKinds()).doesNotContain("rerun-failed", "time-limit");
    assertThat(terminal.report().tracedCount()).isEqualTo(2);
    assertThat(stories().chain(state.marked("Pages", "overshoots")))
        .last()
        .asString()
        .contains("still running");
  }

  /** The table takes 62 KB, and each of its entries has a line. */
  @Test
  void findsTheEntryOfATableThatIsTooLargeForProbes() throws IOException {
    Shop large = new Shop(folder, "junit4");
    StringBuilder source =
        new StringBuilder(
            "package shop; public class Cents { static final int[] TABLE = new int[6400]; static {\n");
    for (int i = 0; i < 6400; i++) {
      source.append("TABLE[").append(i).append("] = ").append(i == 100 ? 101 : i).append(";\n");
    }
    source.append("} public static int checked(int amount) { return TABLE[amount]; } }");
    large.compile(
        Files.writeString(
            Files.createDirectory(folder.resolve("large")).resolve("Cents.java"), source),
        large.classes);
    large.compile(
        Files.writeString(
            Files.createDirectory(folder.resolve("test")).resolve("TableTest.java"),
            "package shop; public class TableTest { @org.junit.Test public void hundred() {"
                + " org.junit.Assert.assertEquals(100, Cents.checked(100)); } }"),
        large.testClasses);
    terminal.run(large, large.junit4("TableTest"));

    assertThat(terminal.report().gapKinds()).containsOnly("method-too-large");
    assertThat(terminal.report().lines()).hasSize(6402);
    assertThat(terminal.report().lines().subList(0, 3)).contains("shop/Cents.java:102");
  }
}
