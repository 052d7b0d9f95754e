package dev.smartfl.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradleTest {
  private static final String INIT_SCRIPT =
      "--init-script=" + Path.of("../gradle-plugin/smartfl.init.gradle").toAbsolutePath();
  private static final String PLUGIN = "id 'dev.smartfl' version '" + Project.VERSION + "'";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "junit4,  junit:junit:4.13.2",
    "jupiter, org.junit.jupiter:junit-jupiter:6.0.3",
    "testng,  org.testng:testng:7.11.0",
  })
  void locatesWithTheBuildUntouchedAndUnderQuiet(String tests, String framework) throws Exception {
    project(Sample.FRAMEWORKS)
        .gradle(INIT_SCRIPT, "-q", "smartfl", "-Ptests=" + tests, "-Pframework=" + framework)
        .assertFailed()
        .assertLocated();
  }

  @Test
  void findsTheFaultInAnotherProjectAndKeepsJvmArgumentsAndEnvironment() throws Exception {
    project(Sample.MODULES)
        .gradle(INIT_SCRIPT, "smartfl", "--configuration-cache")
        .assertFailed()
        .assertLocated()
        .assertReportFolderLacks("s3cret-of-the-build");
  }

  @Test
  void appliedToASubprojectAndByTheInitScriptItReportsOnce() throws Exception {
    withLocalPlugins(Sample.MODULES)
        .prepend("app/build.gradle", "plugins { " + PLUGIN + " }\n")
        .gradle(INIT_SCRIPT, "test", "--parallel")
        .assertFailed()
        .assertLocated();
  }

  @Test
  void reusesTheConfigurationCacheAndFallsSilentOnceTheBugIsFixed() throws Exception {
    Project shop = applied("");
    shop.gradle("test", "--configuration-cache").assertFailed().assertLocated();

    Build again = shop.gradle("test", "--configuration-cache").assertFailed().assertLocated();
    assertThat(again.console()).contains("Reusing configuration cache.");

    Build green = shop.fixShop().gradle("-q", "test", "--configuration-cache");
    green.assertPassed().assertStatus("no-failures");
    assertThat(green.console()).isBlank();
  }

  @Test
  void cachedTestsStayCachedAndLeaveNoStaleRanking() throws Exception {
    Project shop =
        applied("")
            .replace(
                "settings.gradle",
                "rootProject.name",
                "buildCache { local { directory = file('cache') } }\nrootProject.name")
            .fixShop();
    shop.gradle("test", "--build-cache").assertPassed();
    shop.replace(Sample.SHOP.faultyFile(), "gross * BULK", "product.price() * BULK");
    shop.gradle("test", "--build-cache").assertFailed().assertLocated();

    Build cached = shop.fixShop().gradle("test", "--build-cache", "-Dsmartfl.model=ochiai");
    assertThat(cached.console()).contains(":test FROM-CACHE");
    cached.assertPassed().assertNoReport();

    Build requested = shop.gradle("smartfl", "--build-cache");
    requested.assertPassed().assertStatus("no-failures").assertSays("12 tests passed");
  }

  @Test
  void takesOptionsFromTheExtensionThenTheCommandLine() throws Exception {
    Project shop = applied("smartfl { model = 'paper'; p0Wide = 0.02; excludes = ['*.Coupon'] }");

    Build.Report configured = shop.gradle("smartfl", "--configuration-cache").report();
    assertThat(configured.model()).isEqualTo("paper");
    assertThat(configured.suspects())
        .isNotEmpty()
        .noneMatch(suspect -> suspect.path().endsWith("Coupon.java"));

    Build overridden = shop.gradle("smartfl", "--configuration-cache", "-Dsmartfl.model=ochiai");
    assertThat(overridden.report().model()).isEqualTo("ochiai");
  }

  @Test
  void aBadOptionStopsTheTaskButLeavesTheVerdictOfTestAlone() throws Exception {
    Project shop = applied("").fixShop();

    shop.gradle("smartfl", "-Psmartfl.top=many")
        .assertFailed()
        .assertSays("The option top cannot be 'many'.");
    shop.gradle("test", "-Dsmartfl.modle=paper")
        .assertPassed()
        .assertNoReport()
        .assertSays("There is no option 'modle'.");
  }

  @Test
  void isListedAmongTheTasksAndSaysThatThereAreNoTests() throws Exception {
    Build build = applied("").withoutTests().gradle("tasks", "--group=verification", "smartfl");

    build.assertPassed().assertSays("smartfl - Runs the tests");
    build.assertStatus("no-tests").assertSays("No test ran");
  }

  private Project applied(String configuration) throws IOException {
    return withLocalPlugins(Sample.SHOP)
        .replace("build.gradle", "id 'java'", "id 'java'\n" + PLUGIN)
        .replace("build.gradle", "repositories {", configuration + "\nrepositories {");
  }

  private Project withLocalPlugins(Sample sample) throws IOException {
    return project(sample)
        .prepend("settings.gradle", "pluginManagement { repositories { mavenLocal() } }\n");
  }

  private Project project(Sample sample) throws IOException {
    return Project.copyOf(sample, folder);
  }
}
