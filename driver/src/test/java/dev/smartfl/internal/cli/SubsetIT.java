package dev.smartfl.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rerun is a subset of the first run, with its set-up, in each framework. */
class SubsetIT extends EndToEnd {
  private static final String SCRATCH = "wrote to scratch";

  @Test
  void junit3KeepsASuitesSetUpAndPassesOverItsOtherTests() throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", "junit3");
    terminal.run(shop, shop.java("junit.textui.TestRunner", "shop.Old"));

    assertTraced("shop.Old$Members#testWrites");
    assertThat(terminal.runs()).containsExactlyInAnyOrder(SCRATCH, SCRATCH, "wiped");
  }

  @Test
  void junit4TellsAClassInASuiteFromTheSameClassAlone() throws IOException {
    terminal.allowReruns();
    junit4("Subsets$Writes", "Subsets$Scratch");

    assertTraced("shop.Subsets$Writes#writes", "shop.Subsets$Writes#writes");
    assertThat(terminal.runs())
        .containsExactly("wrote to default", SCRATCH, "wrote to default", SCRATCH);
  }

  @Test
  void barringASuiteBarsItsMembers() throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", "junit4");
    terminal.run(shop, shop.junit4("Subsets$Scratch"), "--no-rerun", "*Scratch");

    assertThat(terminal.runs()).containsExactly(SCRATCH);
    assertThat(terminal.report().gapKinds()).contains("rerun-barred");
  }

  @Test
  void junit4FiltersDoNotStopAtADecorator() throws IOException {
    terminal.allowReruns();
    junit4("Subsets$Decorated");

    assertTraced("shop.Subsets$Decorated#testWrites");
    assertThat(terminal.runs()).containsExactlyInAnyOrder(SCRATCH, SCRATCH, "wiped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"junit4", "junit5", "testng"})
  void aClassThatFailsAsAWholeRerunsOnlyItsPermittedTests(String framework) throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", framework);
    String type = "shop.Subsets$TearDown";
    String filter =
        "--filter=org.junit.experimental.categories.ExcludeCategories=shop.Subsets$Destructive";
    Map<String, List<String>> commands =
        Map.of(
            "junit4", shop.java("org.junit.runner.JUnitCore", filter, type),
            "junit5", shop.platform("-c", type, "-T", "destructive"),
            "testng", testNg("-excludegroups", "destructive", "-testclass", type));
    terminal.run(shop, requireNonNull(commands.get(framework)), "--no-rerun", "*#mails");

    assertTraced(type);
    assertThat(terminal.runs()).containsExactlyInAnyOrder("fine", "mailed", "fine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"junit4", "junit5"})
  void aSetUpThatNoLongerFailsStartsNoTest(String framework) throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", framework);
    terminal.run(
        shop,
        framework.equals("junit4")
            ? shop.junit4("Subsets$SetUpOnce")
            : shop.platform("-c", "shop.Subsets$SetUpOnce"));

    assertThat(terminal.runs()).containsOnly("set up").hasSizeGreaterThan(1);
    assertThat(terminal.report().notReproduced()).containsExactly("shop.Subsets$SetUpOnce");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Described", "Undescribed"})
  void aRunnerThatIgnoresFiltersRunsNoBarredTest(String type) throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", "junit4");
    Exit exit = terminal.run(shop, shop.junit4("Subsets$" + type), "--no-rerun", "*#wipes");

    assertThat(terminal.runs()).containsExactly("wipes", "fails");
    assertThat(exit.output)
        .contains("ignores filters and would also run shop.Subsets$" + type + "#wipes");

    junit4("Subsets$" + type);
    assertTraced("shop.Subsets$" + type + "#fails");
  }

  @ParameterizedTest
  @ValueSource(strings = {"junit4", "junit5"})
  void aJUnit4RowIsFoundByItsIndexWhateverItsName(String runner) throws IOException {
    terminal.allowReruns();
    shop = Shop.shared("faithful", runner);
    terminal.run(
        shop,
        runner.equals("junit4")
            ? shop.junit4("Subsets$Rows")
            : shop.platform("-c", "shop.Subsets$Rows"));

    assertThat(terminal.report().gapMessages()).isEmpty();
    assertThat(terminal.report().reproduced()).hasSize(1);
    assertThat(terminal.runs()).containsExactly("row 0", "row 10", "row 10", "row 0");
  }

  @Test
  void testNgGivesEachTestOfASuiteItsOwnParameters() throws IOException {
    terminal.allowReruns();
    String test =
        "<test name='%s'><parameter name='percentOff' value='%s'/><classes><class name='shop.Subsets$Rows'/></classes></test>";
    testNgSuite(String.format(test, "none", 0) + String.format(test, "some", 10));

    assertTraced("shop.Subsets$Rows#total[1]");
    assertThat(terminal.runs()).containsExactly("row 0", "row 10", "row 10", "row 0");
  }

  @Test
  void testNgKeepsTheSuitesSetUpAndLeavesOutExcludedSetUpAndBarredDependencies()
      throws IOException {
    terminal.allowReruns();
    testNgSuite(
        "<test name='one'><classes><class name='shop.Subsets$Scratch'/></classes></test>"
            + "<test name='two'><groups><run><exclude name='destructive'/></run></groups>"
            + "<classes><class name='shop.Subsets$Writes'/></classes></test>");

    assertTraced("shop.Subsets$Writes#writes");
    assertThat(terminal.runs())
        .containsExactly("other", "mailed", SCRATCH, "dropped", SCRATCH, "dropped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"junit4", "junit5", "testng"})
  void aListenerPreparesTheRerunTooButItsReportsStayTheFirstRuns(String framework)
      throws IOException {
    shop = new Shop(folder, Shop.project("faithful"), framework);
    String listener = "shop.Subsets$Preparing";
    offer("TestExecutionListener", listener);
    Map<String, List<String>> commands =
        Map.of(
            "junit4", shop.java(listener),
            "junit5", shop.platform("-c", "shop.Subsets$Writes", "-c", "shop.Subsets$Quiet"),
            "testng",
                testNg(
                    "-listener",
                    listener,
                    "-excludegroups",
                    "destructive",
                    "-testclass",
                    "shop.Subsets$Writes"));
    terminal.run(shop, requireNonNull(commands.get(framework)), "--no-rerun", "*#mails");

    assertThat(terminal.report().notReproduced()).isEmpty();
    assertThat(folder.resolve("reports/summary"))
        .hasContent(framework.equals("testng") ? "2 tests" : "3 tests");
    assertThat(FileTree.files(folder.resolve("reports"))).hasSize(2);

    terminal.allowReruns();
    terminal.run(shop, requireNonNull(commands.get(framework)), "--no-rerun", "*#mails");

    // Two test runs, and the one rerun that was allowed.
    assertThat(terminal.runs())
        .filteredOn(run -> run.startsWith("wrote"))
        .containsExactly(SCRATCH, SCRATCH, SCRATCH);
  }

  @Test
  void aListenerThatWritesCostsNoExperimentsAndASessionOpensOnce() throws IOException {
    shop = new Shop(folder, Shop.project("faithful"), "junit5");
    offer("TestExecutionListener", "shop.Subsets$Preparing");
    terminal.model = "default";
    terminal.run(shop, shop.platform("-c", "shop.Subsets$Quiet"));
    assertLocatedFrom("shop.Subsets$Quiet#fails");

    offer("LauncherSessionListener", "shop.Subsets$Session");
    terminal.model = null;
    terminal.allowReruns();
    terminal.run(shop, shop.platform("-c", "shop.Subsets$Writes"));
    assertThat(terminal.runs())
        .containsExactly("opened", SCRATCH, "closed", "opened", SCRATCH, "closed");
  }

  private void offer(String service, String provider) throws IOException {
    Path services = Files.createDirectories(shop.testClasses.resolve("META-INF/services"));
    Files.writeString(services.resolve("org.junit.platform.launcher." + service), provider);
  }

  private void junit4(String... tests) throws IOException {
    shop = Shop.shared("faithful", "junit4");
    terminal.run(shop, shop.junit4(tests));
  }

  private List<String> testNg(String... arguments) {
    List<String> command = shop.java("org.testng.TestNG", "-usedefaultlisteners", "false");
    command.addAll(List.of(arguments));
    return command;
  }

  private void testNgSuite(String tests) throws IOException {
    shop = Shop.shared("faithful", "testng");
    Files.writeString(folder.resolve("testng.xml"), "<suite name='all'>" + tests + "</suite>");
    terminal.run(shop, testNg("testng.xml"), "--no-rerun", "*#mails");
  }

  private void assertTraced(String... failures) throws IOException {
    assertThat(terminal.report().gapMessages()).isEmpty();
    assertThat(terminal.report().reproduced()).containsExactly(failures);
  }
}
