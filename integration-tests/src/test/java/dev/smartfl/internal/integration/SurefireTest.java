package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;
import static dev.smartfl.internal.integration.Command.MAVEN_PLUGIN;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which Surefire and Failsafe run tests. */
class SurefireTest extends BuildTest {
  /** {@link NoHarmTest} has the providers for JUnit 3 and 4. */
  @ParameterizedTest(name = "{2} {3} on Surefire {4}")
  @CsvSource({
    "junit4,  junit,             junit,         4.13.2, 3.6.1,  JUnitPlatformProvider",
    "jupiter, org.junit.jupiter, junit-jupiter, 6.0.3,  3.6.1,  JUnitPlatformProvider",
    "testng,  org.testng,        testng,        7.11.0, 3.5.4,  TestNGProvider",
  })
  void locatesUnderEachProvider(
      String tests, String group, String artifact, String version, String surefire, String provider)
      throws Exception {
    Build build = locateWith(tests, group, artifact, version, surefire);

    assertThat(build.console()).contains(provider);
    build.assertFailed().assertLocated();
  }

  /** The oldest is what Maven 3.8 uses where the POM names none. */
  @ParameterizedTest(name = "{2} {3} on Surefire {4}")
  @CsvSource({
    "junit4,  junit,             junit,         4.12,   2.12.4",
    "junit4,  junit,             junit,         4.12,   2.22.2",
    "jupiter, org.junit.jupiter, junit-jupiter, 5.10.5, 2.22.2",
  })
  void locatesUnderSurefire2(
      String tests, String group, String artifact, String version, String surefire)
      throws Exception {
    locateWith(tests, group, artifact, version, surefire).assertFailed().assertLocated();
  }

  @Test
  void locatesInParallelMethodsUnderAnIsolatedClassLoader() throws Exception {
    project(Sample.FRAMEWORKS)
        .maven(
            LOCATE,
            "-Dsurefire.useSystemClassLoader=false",
            "-Dparallel=methods",
            "-DthreadCount=2")
        .assertFailed()
        .assertLocated();
  }

  @Test
  void watchesFailsafe() throws Exception {
    String failsafe =
        """
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId><version>3.5.4</version>
          <configuration><includes><include>CheckoutTest</include></includes></configuration>
          <executions><execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
          </execution></executions>
        </plugin>
        """;

    project(Sample.SHOP)
        .withMavenPlugin(failsafe)
        .maven(MAVEN_PLUGIN + ":watch", "verify", "-Dtest=CartTest")
        .assertFailed()
        .assertLocated();
  }

  @Test
  void ranksSeveralForksOfOneClassEachTogether() throws Exception {
    Build build = project(Sample.SHOP).maven(LOCATE, "-DforkCount=2", "-DreuseForks=false");

    build.assertFailed().assertLocated();
    assertThat(Footprint.filesBelow(build.reportFolder()))
        .filteredOn(file -> file.endsWith("profile.bin"))
        .hasSize(2);
  }

  @Test
  void locatesFromTheOneTestThatIsAskedFor() throws Exception {
    Build build = project(Sample.FRAMEWORKS).maven(LOCATE, "-Dtest=PriceTest#testDiscount");

    build.assertFailed().assertLocated();
    assertThat(build.testReports()).hasSize(1);
  }

  @Test
  void aRetriedFailureCountsOnceAndATestThatPassedOnRetryIsNoFailure() throws Exception {
    Project project = project(Sample.FRAMEWORKS).alwaysOnInMaven("");
    String[] arguments = {"test", "-Dtests=flaky", "-Dsurefire.rerunFailingTestsCount=2"};

    Build red = project.maven(arguments);
    red.assertFailed().assertLocatedFrom(Sample.FRAMEWORKS.failingTests());
    assertThat(red.testReports())
        .containsEntry("com.shop.PriceTest#testPassesWhenRetried", "flaky");

    Build green = project.fixed().maven(arguments).assertPassed().assertStatus("no-failures");
    assertThat(green.console()).contains("Flakes: 1").doesNotContain("smartfl");
  }

  @Test
  void withoutAForkTheTestsRunOnceAndTheMessageGivesAFlagThatWorks() throws Exception {
    Project project =
        project(Sample.FRAMEWORKS)
            .replace("pom.xml", "</properties>", "<forkCount>0</forkCount></properties>");

    Build build = project.maven(LOCATE).assertFailed().assertNoReport();
    build.assertSays("Running com.shop.PriceTest").assertSays("add -DforkCount=1 to the command");

    project.maven(LOCATE, "-DforkCount=1").assertShowsTheFault();
  }

  @Test
  void whereThePomForbidsAForkTheMessageGivesNoFlag() throws Exception {
    String version = "<version>${surefire.version}</version>";
    String fixed =
        "<configuration><forkCount>0</forkCount><forkMode>never</forkMode></configuration>";
    Project project =
        project(Sample.FRAMEWORKS).replace("pom.xml", version, version + fixed).alwaysOnInMaven("");

    Build build =
        project
            .maven("test", "-DforkCount=1", "-Dsurefire.version=2.22.2")
            .assertFailed()
            .assertNoReport();

    build.assertSays("change <forkCount> to 1 where the POM configures maven-surefire-plugin");
    build.assertSays("change <forkMode> to once where the POM configures maven-surefire-plugin");
  }

  private Build locateWith(
      String tests, String group, String artifact, String version, String surefire)
      throws Exception {
    return Command.locateWith("Maven", project(Sample.FRAMEWORKS))
        .withExperiments()
        .with(
            "-Dtests=" + tests,
            "-Dframework.group=" + group,
            "-Dframework.artifact=" + artifact,
            "-Dframework.version=" + version,
            "-Dsurefire.version=" + surefire)
        .run();
  }
}
