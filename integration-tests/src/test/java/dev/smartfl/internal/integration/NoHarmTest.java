package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each sample, built without smartfl and with it. The same tests run, in the same environment, and
 * leave the same files; and the failure is traced to the right file.
 */
class NoHarmTest extends BuildTest {
  private static final String WATCH = Command.MAVEN_PLUGIN + ":watch";
  private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.2";

  /** A framework that writes files or is slow to start gets few experiments or none. */
  private static final String CUT = "experiments-cut";

  /**
   * The fault must be among the first {@code rank} suspects. Only gaps of the given kind may come.
   */
  record Case(Sample sample, int rank, String gap, String tool, String arguments) {
    @Override
    public String toString() {
      return sample.folder().getFileName() + ": " + Path.of(tool).getFileName() + " " + arguments;
    }
  }

  static Stream<Case> underMaven() {
    return Stream.of(
        maven(Sample.SHOP, 1, "", "test"),
        maven(Sample.FRAMEWORKS, 1, "", "test " + framework("junit3", "junit:junit:3.8.2")),
        maven(Sample.FRAMEWORKS, 1, "", "test"),
        maven(Sample.FRAMEWORKS, 1, "", "test " + framework("testng", "org.testng:testng:7.5.1")),
        maven(Sample.MODULES, 2, "", "test"),
        maven(Sample.SPOCK, 1, "", "test"),
        maven(Sample.SPRING, 1, "", "test"),
        maven(Sample.FARES, 1, "", "test -Pexclusions"),
        maven(Sample.FARES, 1, CUT, "test -Pcucumber"),
        maven(Sample.FARES, 5, CUT, "test -Pjqwik"),
        maven(Sample.FARES, 1, "", "test -Pjmockit"),
        maven(Sample.FARES, 1, "", "test -Paspectj-loaded -Dsmartfl.top=20"),
        maven(Sample.COROUTINES, 1, CUT, "test -Dsmartfl.experiments=100"),
        maven(Sample.NAMESAKES, 1, "", "test"),
        maven(Sample.MULTI_RELEASE, 3, "", "package"),
        maven(Sample.SHADED, 1, "", "package"));
  }

  /** CI has no time for these. {@code scripts/test --all} asks for them. */
  static Stream<Case> slowest() {
    if (!Boolean.getBoolean("all")) {
      return Stream.of();
    }
    return Stream.of(
        maven(Sample.FARES, 1, CUT, "test -Pcucumber-junit4"),
        maven(Sample.FARES, 1, CUT, "test -Ppowermock -Dsmartfl.experiments=12"),
        maven(Sample.FARES, 1, CUT, "test -Pquarkus"),
        maven(Sample.FARES, 1, "", "test -Paspectj-compiled -Dsmartfl.top=20"),
        maven(Sample.SCALA, 1, "", "test -Dsmartfl.top=20"),
        maven(Sample.COROUTINES, 5, CUT, "test -Pkotest -Dsmartfl.experiments=10"));
  }

  static Stream<Case> underGradle() {
    return Stream.of(
        new Case(Sample.SHOP, 1, "", Tools.GRADLE, "test"),
        new Case(Sample.MODULES, 2, "", Tools.GRADLE, "test"),
        new Case(Sample.KOTLIN, 5, "", Tools.GRADLE, "test"),
        new Case(Sample.GENERATED, 5, "", Tools.GRADLE, "test"),
        new Case(
            Sample.FRAMEWORKS, 1, "", Tools.GRADLE, "test -Ptests=jupiter -Pframework=" + JUPITER),
        new Case(
            Sample.FRAMEWORKS,
            1,
            "",
            Tools.GRADLE,
            "test -Ptests=testng -Pframework=org.testng:testng:7.5.1"));
  }

  private static Case maven(Sample sample, int rank, String gap, String arguments) {
    return new Case(sample, rank, gap, Tools.MAVEN_ON_PATH, arguments);
  }

  private static String framework(String tests, String coordinates) {
    String[] parts = coordinates.split(":", -1);
    return "-Dtests=%s -Dframework.group=%s -Dframework.artifact=%s -Dframework.version=%s"
        .formatted(tests, parts[0], parts[1], parts[2]);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"underMaven", "slowest", "underGradle"})
  @Execution(ExecutionMode.CONCURRENT)
  void isTheSameWithAndWithoutSmartfl(Case build) throws Exception {
    Project project = project(build.sample());
    Testimony testimony = Testimony.in(folder);

    Build plain = run(build, project, testimony, false).assertFailed();
    SortedSet<String> plainEntries = testimony.take();
    Set<Path> plainFiles = filesLeft(plain);
    Map<String, String> plainOutcomes = plain.testReports();
    project.clean();
    Build watched = run(build, project, testimony, true).assertFailed();
    SortedSet<String> entries = testimony.take();

    assertThat(kind(entries, Witness.RAN)).isNotEmpty().isEqualTo(kind(plainEntries, Witness.RAN));
    assertThat(kind(entries, Witness.SAW)).isEqualTo(kind(plainEntries, Witness.SAW));
    assertThat(watched.testReports()).isEqualTo(plainOutcomes);
    assertThat(filesLeft(watched)).isEqualTo(plainFiles);
    assertThat(kind(entries, Witness.RERUN_AT)).as(watched.console()).isNotEmpty();
    long firstRerun = Long.parseLong(kind(entries, Witness.RERUN_AT).first());
    assertThat(filesLeft(watched))
        .filteredOn(file -> file.toFile().lastModified() > firstRerun)
        .isEmpty();
    assertTraced(watched, build);
  }

  private static Build run(Case build, Project project, Testimony testimony, boolean withSmartfl)
      throws Exception {
    String[] arguments = build.arguments().split(" ", -1);
    if (build.tool().equals(Tools.MAVEN_ON_PATH)) {
      Command maven =
          Command.maven(project, build.tool()).withVariable("JAVA_TOOL_OPTIONS", testimony.flag());
      return (withSmartfl ? maven.with(WATCH) : maven).with("-B").with(arguments).run();
    }
    String script =
        "allprojects { tasks.withType(Test).configureEach { jvmArgs '%s'; environment.remove('SHOP_PASSWORD') } }";
    Path witness =
        Files.writeString(
            testimony.home().resolve("init.gradle"), script.formatted(testimony.flag()));
    Command gradle = Command.gradle(project, build.tool()).with("--init-script=" + witness);
    return (withSmartfl ? gradle.with(INIT_SCRIPT) : gradle).with(arguments).run();
  }

  /** Maven's script passes its own command line on to the tests. */
  private static SortedSet<String> kind(Set<String> entries, String prefix) {
    return entries.stream()
        .filter(entry -> entry.startsWith(prefix))
        .map(entry -> entry.substring(prefix.length()).replace(" " + WATCH, ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Less the build tool's own records, which it names anew or writes as it ends. Maven's compiler
   * writes more of them in a build that has downloaded a dependency.
   */
  private static Set<Path> filesLeft(Build build) throws IOException {
    return Footprint.filesBelow(build.project().root()).stream()
        .filter(file -> !file.startsWith(build.reportFolder()))
        .filter(
            file ->
                !file.toString()
                    .matches(
                        ".*(/\\.gradle/|/\\.kotlin/|/maven-status/|/reports/problems/|\\.dumpstream).*"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void assertTraced(Build watched, Case build) throws IOException {
    Build.Report report = watched.assertShowsTheFault().report();
    Build.Suspect fault =
        new Build.Suspect(build.sample().faultyFile(), watched.project().faultyLine());
    assertThat(report.suspects().stream().limit(build.rank()))
        .as(watched.console())
        .contains(fault);
    assertThat(report.failures()).as(watched.console()).allMatch(Build.Failure::reproduced);
    assertThat(report.gaps()).as(watched.console()).allMatch(gap -> gap.kind().equals(build.gap()));
    assertThat(watched.console().substring(watched.console().indexOf("smartfl: ")))
        .doesNotContain("has the same name and package", "Impl.kt", "test may be")
        .doesNotContainPattern("(:\\d+\\)|> +\\d+ \\|) +(case class|package) ");
  }
}
