package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Languages and libraries that stand between the source and the code that runs. */
class LibrariesTest extends BuildTest {
  @Test
  void aFaultInAKotlinInlineFunctionIsPlacedInItsOwnFile() throws Exception {
    assertPlacesInlinedLines(project(Sample.KOTLIN).maven(LOCATE).assertFailed().assertLocated());
  }

  /** {@link NoHarmTest} asks the same under Gradle. */
  static void assertPlacesInlinedLines(Build build) throws IOException {
    for (Build.Suspect suspect : build.report().suspects()) {
      assertThat(suspect.path()).startsWith("code/");
      assertThat(build.project().read(suspect.path()).lines())
          .hasSizeGreaterThan(suspect.line() - 1);
    }
  }

  /** {@link NoHarmTest} builds the sample. */
  static void assertLocatesFromOneRowOfASpockTable(Build build) throws IOException {
    // Surefire names the rows in its own way, and counts the feature as a test beside them.
    assertThat(build.testReports().values()).containsOnlyOnce(TestReports.FAILED);
    assertThat(build.report().failures())
        .singleElement()
        .matches(failure -> failure.test().startsWith(Sample.SPOCK.failingTests().get(0)))
        .matches(Build.Failure::reproduced);
    assertThat(build.report().gaps()).isEmpty();
  }

  @Test
  void aSpringContextThatFailsShowsItsRootCauseAndDoubtsNoTest() throws Exception {
    Build build = project(Sample.CONTEXT).maven(LOCATE, "-Dtest=ShopContextTest").assertFailed();

    build.assertSays("Root cause: NumberFormatException: For input string: \"5O\"");
    assertThat(build.plainConsole())
        .contains("No statement explains the failure", "Shop.java:7", "Shop.fee");
    assertThat(build.console()).doesNotContain("test may be", "${test}");
  }

  @Test
  void namesakesThatBothFailStayApart() throws Exception {
    Project project = project(Sample.NAMESAKES);
    String other = "city/src/main/java/demo/Fare.java";
    project.replace(other, "distance - 50", "distance - 60");

    Build build = project.maven(LOCATE, "--fail-at-end").assertFailed();

    assertThat(build.report().suspects().subList(0, 2))
        .extracting(Build.Suspect::path)
        .containsExactlyInAnyOrder(other, Sample.NAMESAKES.faultyFile());
  }

  @Test
  void whatLombokAndAnAnnotationProcessorWroteIsRankedLast() throws Exception {
    assertRanksGeneratedLinesLast(
        project(Sample.GENERATED).maven(LOCATE).assertFailed().assertLocated());
  }

  /** {@link NoHarmTest} asks the same under Gradle. */
  static void assertRanksGeneratedLinesLast(Build build) throws IOException {
    List<Build.Suspect> suspects = build.report().suspects();
    List<Build.Suspect> written =
        Stream.of(10, 11, 12, 14)
            .map(line -> new Build.Suspect(Sample.GENERATED.faultyFile(), line))
            .toList();
    assertThat(suspects.subList(0, written.size())).containsExactlyInAnyOrderElementsOf(written);
    assertThat(suspects)
        .extracting(Build.Suspect::path)
        .anyMatch(path -> path.endsWith("/Order.java"))
        .anyMatch(path -> path.matches("(target|build)/.*/AutoValue_Receipt.java"));
  }
}
