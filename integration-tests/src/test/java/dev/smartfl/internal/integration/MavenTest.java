package dev.smartfl.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MavenTest {
  private static final String PLUGIN = "dev.smartfl:smartfl-maven-plugin:" + Project.VERSION;
  private static final String LOCATE = PLUGIN + ":locate";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void locatesWithThePomUntouchedAndUnderQuiet() throws Exception {
    project(Sample.SHOP).maven("-q", LOCATE).assertFailed().assertLocated();
  }

  @Test
  void alwaysOnLocatesAndThenFallsSilentOnceTheBugIsFixed() throws Exception {
    Project shop = alwaysOn(Sample.SHOP, "");
    shop.maven("-q", "test").assertFailed().assertLocated();

    Build green = shop.fixShop().maven("test").assertPassed().assertStatus("no-failures");

    assertThat(green.console()).contains("Tests run: 12, Failures: 0").doesNotContain("smartfl");
  }

  @Test
  void bothFormsTogetherRunTheTestsOnceAndReportOnce() throws Exception {
    Build build =
        alwaysOn(Sample.SHOP, "").maven("test", "smartfl:locate", "-Dmaven.test.failure.ignore");

    build.assertPassed().assertLocated();
    assertThat(build.console()).containsOnlyOnce("Running com.shop.CheckoutTest");
  }

  @Test
  void findsTheFaultInAnotherModuleAndKeepsArgLineAndEnvironment() throws Exception {
    project(Sample.MODULES)
        .maven(LOCATE)
        .assertFailed()
        .assertLocated()
        .assertReportFolderLacks("s3cret-of-the-build");
  }

  @Test
  void alwaysOnFindsTheFaultInASiblingsJarInAParallelBuild() throws Exception {
    alwaysOn(Sample.MODULES, "").maven("-T2", "clean", "package").assertFailed().assertLocated();
  }

  @Test
  void keepsTheArgLineThatJacocoSetsDuringTheBuild() throws Exception {
    String jacoco =
        """
        <plugin>
          <groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId>
          <version>0.8.14</version>
          <executions><execution><goals><goal>prepare-agent</goal></goals></execution></executions>
        </plugin>
        """;
    Project shop = withPlugin(Sample.SHOP, jacoco);

    shop.maven(LOCATE).assertFailed().assertLocated();

    assertThat(shop.root().resolve("target/jacoco.exec")).isNotEmptyFile();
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

    withPlugin(Sample.SHOP, failsafe)
        .maven(PLUGIN + ":watch", "verify", "-Dtest=CartTest")
        .assertFailed()
        .assertLocated();
  }

  @ParameterizedTest(name = "{2} {3} on Surefire {4}")
  @CsvSource({
    "junit3,  junit,             junit,         3.8.2,  3.5.4,  JUnit3Provider",
    "junit4,  junit,             junit,         4.13.2, 3.5.4,  JUnit4Provider",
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

  @Test
  void locatesUnderSurefire2() throws Exception {
    locateWith("junit4", "junit", "junit", "4.12", "2.22.2").assertFailed().assertLocated();
  }

  @Test
  void saysThatAllTestsPassed() throws Exception {
    Build build = project(Sample.SHOP).fixShop().maven(LOCATE);

    build.assertPassed().assertStatus("no-failures").assertSays("12 tests passed");
  }

  @Test
  void saysThatThereAreNoTests() throws Exception {
    Build build = project(Sample.SHOP).withoutTests().maven(LOCATE);

    build.assertPassed().assertStatus("no-tests").assertSays("No test ran");
  }

  @Test
  void saysWhyTestsInMavensOwnJvmGetNoRanking() throws Exception {
    Build build = project(Sample.SHOP).maven(LOCATE, "-DforkCount=0");

    build.assertFailed().assertNoReport().assertSays("Set forkCount to 1.");
  }

  @Test
  void takesOptionsFromPropertiesThenConfigurationThenTheCommandLine() throws Exception {
    Project shop =
        alwaysOn(Sample.SHOP, "<model>paper</model><excludes><name>*.Coupon</name></excludes>")
            .replace(
                "pom.xml",
                "</properties>",
                "<smartfl.model>default</smartfl.model><smartfl.top>1</smartfl.top></properties>");

    Build configured = shop.maven("-q", "test");

    assertThat(configured.report().model()).isEqualTo("paper");
    assertThat(configured.report().suspects())
        .isNotEmpty()
        .noneMatch(suspect -> suspect.path().endsWith("Coupon.java"));
    assertThat(configured.console().lines().filter(line -> line.matches(".*\\] +\\d+\\. .*")))
        .as(configured.console())
        .hasSize(1);
    assertThat(shop.maven(LOCATE, "-Dsmartfl.model=ochiai").report().model()).isEqualTo("ochiai");
  }

  @Test
  void theGoalRefusesABadValueBeforeRunningTests() throws Exception {
    Build build = project(Sample.SHOP).maven(LOCATE, "-Dsmartfl.top=many");

    build.assertFailed().assertNoReport().assertSays("The option top cannot be 'many'.");
    assertThat(build.console()).doesNotContain("Tests run");
  }

  @Test
  void anUnknownOptionIsNamedButLeavesTheVerdictOfMvnTestAlone() throws Exception {
    Build build = alwaysOn(Sample.SHOP, "").fixShop().maven("test", "-Dsmartfl.modle=paper");

    build.assertPassed().assertNoReport().assertSays("There is no option 'modle'.");
    assertThat(build.console()).contains("Tests run: 12, Failures: 0");
  }

  @Test
  void skipRunsTheTestsAlone() throws Exception {
    Build build = alwaysOn(Sample.SHOP, "").maven("test", "-Dsmartfl.skip");

    build.assertFailed().assertNoReport();
    assertThat(build.console()).contains("Tests run: 12, Failures: 2").doesNotContain("smartfl");
  }

  @Test
  void helpDescribesTheOptions() throws Exception {
    Build build = project(Sample.SHOP).maven(PLUGIN + ":help", "-Ddetail", "-Dgoal=locate");

    build.assertPassed().assertSays("smartfl.timeLimit").assertSays("The ranking model");
  }

  private Build locateWith(
      String tests, String group, String artifact, String version, String surefire)
      throws Exception {
    return project(Sample.FRAMEWORKS)
        .maven(
            LOCATE,
            "-Dtests=" + tests,
            "-Dframework.group=" + group,
            "-Dframework.artifact=" + artifact,
            "-Dframework.version=" + version,
            "-Dsurefire.version=" + surefire);
  }

  private Project alwaysOn(Sample sample, String configuration) throws IOException {
    return withPlugin(
        sample,
        """
        <plugin>
          <groupId>dev.smartfl</groupId><artifactId>smartfl-maven-plugin</artifactId>
          <version>%s</version>
          <extensions>true</extensions>
          <configuration>%s</configuration>
        </plugin>
        """
            .formatted(Project.VERSION, configuration));
  }

  private Project withPlugin(Sample sample, String plugin) throws IOException {
    return project(sample).replace("pom.xml", "</plugins>", plugin + "</plugins>");
  }

  private Project project(Sample sample) throws IOException {
    return Project.copyOf(sample, folder);
  }
}
