package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** JaCoCo knows a class by its bytes, so it counts nothing if it sees them after smartfl has. */
class JacocoTest extends BuildTest {
  private static final String IN_MAVEN =
      """
      <plugin>
        <groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId>
        <version>0.8.14</version>
        <executions>
          <execution><id>agent</id><goals><goal>prepare-agent</goal></goals></execution>
          <execution><id>report</id><phase>test</phase><goals><goal>report</goal></goals></execution>
        </executions>
      </plugin>
      """;
  private static final String IN_GRADLE =
      """
      apply plugin: 'jacoco'
      jacoco.toolVersion = '0.8.14'
      test.ignoreFailures = true
      jacocoTestReport {
          dependsOn test
          reports.csv.required = true
      }
      """;
  private static final String MAVENS_COVERAGE = "target/site/jacoco/jacoco.csv";
  private static final String IGNORE_FAILURES = "-Dmaven.test.failure.ignore";

  @Test
  void mavensVerdictReportsAndCoverageAreTheSameWithJacocoBeforeOrAfter() throws Exception {
    Build alone = inMaven().maven("test", IGNORE_FAILURES).assertPassed();

    Build jacocoFirst =
        Command.locateWith("Maven", inMaven()).with(IGNORE_FAILURES).withExperiments().run();
    // The command line's agent comes before all that the build adds.
    Build jacocoSecond =
        Command.smartfl(inMaven(), "target/smartfl")
            .with("--classes", "target/classes", "--sources", "src/main/java")
            .with("--", "mvn", "-B", "test", IGNORE_FAILURES)
            .run();

    for (Build build : List.of(jacocoFirst, jacocoSecond)) {
      build.assertPassed().assertLocated();
      assertThat(build.testReports()).isEqualTo(alone.testReports());
      assertThat(build.project().read(MAVENS_COVERAGE))
          .isEqualTo(alone.project().read(MAVENS_COVERAGE));
    }
  }

  @Test
  void anImplicitConstructorScoresNothingThoughJacocoHasAddedToIt() throws Exception {
    Project project =
        project(Sample.FARES)
            .replace("pom.xml", "<plugins>\n      <plugin>", "<plugins>" + IN_MAVEN + "<plugin>");
    Build build =
        Command.locateWith("Maven", project)
            .with("-Pexclusions", "-Dsmartfl.top=20")
            .withExperiments()
            .run();

    assertThat(build.assertShowsTheFault().report().suspects())
        .last()
        .extracting(Build.Suspect::line)
        .isEqualTo(3);
    assertThat(build.console()).doesNotContain("public class Fare");
  }

  @Test
  void keepsAnArgLineThatTakesJacocosInLate() throws Exception {
    Project project =
        project(Sample.MODULES)
            .withMavenPlugin(IN_MAVEN)
            .replace("pom.xml", "<argLine>", "<argLine>@{argLine} ");

    project.maven(LOCATE).assertFailed().assertLocated();

    assertThat(project.root().resolve("app/target/jacoco.exec")).isNotEmptyFile();
  }

  @Test
  void gradlesVerdictReportsAndCoverageAreTheSame() throws Exception {
    Build alone = inGradle().gradle("jacocoTestReport").assertPassed();

    Build build = inGradle().gradle(INIT_SCRIPT, "jacocoTestReport").assertPassed().assertLocated();

    assertThat(build.testReports()).isEqualTo(alone.testReports());
    String coverage = "build/reports/jacoco/test/jacocoTestReport.csv";
    assertThat(build.project().read(coverage)).isEqualTo(alone.project().read(coverage));
  }

  private Project inMaven() throws IOException {
    return project(Sample.FRAMEWORKS).withMavenPlugin(IN_MAVEN);
  }

  private Project inGradle() throws IOException {
    return project(Sample.FRAMEWORKS).append("build.gradle", IN_GRADLE);
  }
}
