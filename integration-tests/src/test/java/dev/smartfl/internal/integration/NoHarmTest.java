package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each sample, built without smartfl and with it. The same tests run, in the same environment, and
 * leave the same bytes in every file; a server gets the same requests; no secret shows; and the
 * failure is traced to the right file.
 */
class NoHarmTest extends BuildTest {
  private static final String WATCH = Command.MAVEN_PLUGIN + ":watch";
  private static final String JUPITER = "org.junit.jupiter:junit-jupiter:5.14.2";

  /** A framework that is slow to start gets fewer experiments. */
  private static final String CUT = "experiments-cut";

  interface Check {
    void on(Build watched) throws Exception;
  }

  /** The fault must be at exactly that rank. Only gaps of the given kind may come. */
  record Case(
      Sample sample,
      int rank,
      String gap,
      String tool,
      String arguments,
      boolean isEdit,
      Check more) {
    Case(Sample sample, int rank, String gap, String tool, String arguments) {
      this(sample, rank, gap, tool, arguments, false, watched -> {});
    }

    /** The fault is then an edit, which reverting must name and an experiment must make good. */
    Case asAnEdit() {
      return new Case(sample, rank, gap, tool, arguments, true, NoHarmTest::assertRevertedAndTried);
    }

    /** Spares another test the same build. */
    Case and(Check check) {
      return new Case(sample, rank, gap, tool, arguments, isEdit, check);
    }

    @Override
    public String toString() {
      return sample.folder().getFileName() + ": " + Path.of(tool).getFileName() + " " + arguments;
    }
  }

  static Stream<Case> underMaven() {
    return Stream.of(
        maven(Sample.SHOP, 1, "", "test"),
        maven(Sample.FRAMEWORKS, 1, "", "test " + framework("junit3", "junit:junit:3.8.2"))
            .and(watched -> assertThat(watched.console()).contains("JUnit3Provider")),
        maven(Sample.FRAMEWORKS, 1, "", "test")
            .and(watched -> assertThat(watched.console()).contains("JUnit4Provider")),
        maven(Sample.FRAMEWORKS, 1, "", "test " + framework("testng", "org.testng:testng:7.5.1")),
        maven(Sample.MODULES, 1, "", "test"),
        maven(Sample.SPOCK, 1, "", "test").and(LibrariesTest::assertLocatesFromOneRowOfASpockTable),
        maven(Sample.SPRING, 1, "", "test").asAnEdit(),
        maven(Sample.FARES, 1, "", "test -Pexclusions"),
        maven(Sample.FARES, 1, "", "test -Pcucumber").asAnEdit(),
        maven(Sample.FARES, 1, "", "test -Pjqwik").asAnEdit(),
        maven(Sample.FARES, 1, "", "test -Pjmockit"),
        maven(Sample.FARES, 1, "", "test -Paspectj-loaded -Dsmartfl.top=20"),
        maven(Sample.COROUTINES, 1, CUT, "test -Dsmartfl.experiments=100"),
        maven(Sample.NAMESAKES, 1, "", "test"),
        maven(Sample.MULTI_RELEASE, 3, "", "package"),
        maven(Sample.SHADED, 1, "", "package"));
  }

  static Stream<Case> slowest() {
    return Stream.of(
        maven(Sample.FARES, 1, "", "test -Pcucumber-junit4"),
        maven(Sample.FARES, 1, CUT, "test -Ppowermock -Dsmartfl.experiments=12"),
        maven(Sample.FARES, 1, CUT, "test -Pquarkus").asAnEdit(),
        maven(Sample.FARES, 1, "", "test -Paspectj-compiled -Dsmartfl.top=20"),
        maven(Sample.SCALA, 1, "", "test -Dsmartfl.top=20"),
        maven(Sample.COROUTINES, 4, CUT, "test -Pkotest -Dsmartfl.experiments=10"));
  }

  static Stream<Case> underGradle() {
    return Stream.of(
        new Case(Sample.SHOP, 1, "", Tools.GRADLE, "test"),
        new Case(Sample.MODULES, 1, "", Tools.GRADLE, "test"),
        new Case(Sample.KOTLIN, 3, "", Tools.GRADLE, "test")
            .and(LibrariesTest::assertPlacesInlinedLines),
        new Case(Sample.GENERATED, 1, "", Tools.GRADLE, "test")
            .and(LibrariesTest::assertRanksGeneratedLinesLast),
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
  @MethodSource({"slowest", "underMaven", "underGradle"})
  @Execution(ExecutionMode.CONCURRENT)
  void isTheSameWithAndWithoutSmartfl(Case build) throws Exception {
    Project project = project(build.sample());
    if (build.isEdit()) {
      project.withTheFaultAsAnEdit();
    }

    Build watched = buildTwice(build, project, Map.of(), () -> {});

    assertTraced(watched, build);
    build.more().on(watched);
  }

  @ParameterizedTest
  @CsvSource({"mvn, -Dsmartfl.rerun=demo.ServerTest", "gradle, -Psmartfl.rerun=demo.ServerTest"})
  @Execution(ExecutionMode.CONCURRENT)
  void repeatsNoRequestAndShowsNoSecret(String tool, String flag) throws Exception {
    String login = "l0gin?of/the~billing";
    String session = "s3ssion+of-the/user";
    String password = "passw0rd~in-the_yaml";
    Project project = project(Sample.EFFECTS).write(".gitignore", ".env\n").withTheFaultAsAnEdit();
    project
        .write(".env", "SESSION=" + session)
        .replace("src/main/resources/application.yml", "unset", password);
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    try {
      int port = server.getAddress().getPort();
      Runnable eachTime =
          () -> {
            assertThat(requests).containsExactlyInAnyOrder("POST /rides/3", "POST /rides/30");
            requests.clear();
          };
      Map<String, Object> variables = Map.of("SERVER_PORT", port, "BILLING_LOGIN", login);

      Build watched =
          buildTwice(new Case(Sample.EFFECTS, 1, "", tool, "test"), project, variables, eachTime);

      assertRevertedAndTried(watched);
      watched.assertSays(
          "ServerTest#longRide was not run again, because it connected to localhost:" + port);
      watched.assertSays(flag);
      assertThat(watched.report().failures()).filteredOn(Build.Failure::reproduced).hasSize(1);
      assertShowsNone(watched, List.of(login, session, password, "p4rtner/0f+the-sh0p"));
    } finally {
      server.stop(0);
    }
  }

  /** Returns the build with smartfl, once it has been compared with the one without. */
  private Build buildTwice(
      Case build, Project project, Map<String, Object> variables, Runnable afterEach)
      throws Exception {
    Testimony testimony = Testimony.in(folder);
    Build plain = run(command(build, project, testimony, false), variables);
    afterEach.run();
    SortedSet<String> plainEntries = testimony.take();
    Map<Path, String> plainFiles = Contents.of(plain);
    Map<String, String> plainOutcomes = plain.testReports();
    project.clean();

    Build watched = run(command(build, project, testimony, true), variables);
    afterEach.run();
    SortedSet<String> entries = testimony.take();
    Map<Path, String> files = Contents.of(watched);

    assertThat(kind(entries, Witness.RAN)).isNotEmpty().isEqualTo(kind(plainEntries, Witness.RAN));
    assertThat(kind(entries, Witness.SAW)).isEqualTo(kind(plainEntries, Witness.SAW));
    assertThat(watched.testReports()).isEqualTo(plainOutcomes);
    assertThat(files.keySet()).isEqualTo(plainFiles.keySet());
    files.forEach((file, text) -> assertThat(text).as("%s", file).isEqualTo(plainFiles.get(file)));
    assertThat(kind(entries, Witness.RERUN_AT)).as(watched.console()).isNotEmpty();
    long firstRerun = Long.parseLong(kind(entries, Witness.RERUN_AT).first());
    for (Path file : files.keySet()) {
      // Unlike the time of the last write, this one cannot be set back.
      FileTime changed = (FileTime) Files.getAttribute(file, "unix:ctime");
      assertThat(changed.toMillis()).as("%s", file).isLessThanOrEqualTo(firstRerun);
    }
    return watched;
  }

  private static Build run(Command command, Map<String, Object> variables) throws Exception {
    variables.forEach(command::withVariable);
    return command.withExperiments().run().assertFailed();
  }

  private static Command command(
      Case build, Project project, Testimony testimony, boolean withSmartfl) throws IOException {
    String[] arguments = build.arguments().split(" ", -1);
    if (build.tool().equals(Tools.MAVEN_ON_PATH)) {
      Command maven =
          Command.maven(project, build.tool()).withVariable("JAVA_TOOL_OPTIONS", testimony.flag());
      return (withSmartfl ? maven.with(WATCH) : maven).with("-B").with(arguments);
    }
    String script =
        "allprojects { tasks.withType(Test).configureEach { jvmArgs '%s'; environment.remove('SHOP_PASSWORD') } }";
    Path witness =
        Files.writeString(
            testimony.home().resolve("init.gradle"), script.formatted(testimony.flag()));
    Command gradle = Command.gradle(project, build.tool()).with("--init-script=" + witness);
    return (withSmartfl ? gradle.with(INIT_SCRIPT) : gradle).with(arguments);
  }

  /**
   * Maven's script passes its own command line on to the tests, and a rerun has the paths of its
   * copy of the project.
   */
  private static SortedSet<String> kind(Set<String> entries, String prefix) {
    return entries.stream()
        .filter(entry -> entry.startsWith(prefix))
        .map(entry -> entry.substring(prefix.length()).replace(" " + WATCH, ""))
        .map(entry -> entry.replaceAll("=/[^=]*?/my café", "=PROJECT"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void assertRevertedAndTried(Build watched) throws IOException {
    watched.assertSays("Undoing your edit to " + watched.faultyPlace() + " mends");
    assertThat(Footprint.filesBelow(watched.reportFolder()))
        .as(watched.console())
        .filteredOn(file -> file.endsWith("experiments.tsv"))
        .singleElement(InstanceOfAssertFactories.PATH)
        .content()
        .containsPattern("\t" + watched.project().faultyLine() + "\t.*\tpassed\t");
  }

  /** Searches the console and every file that smartfl wrote, the recording too. */
  private static void assertShowsNone(Build watched, List<String> secrets) throws IOException {
    StringBuilder output = new StringBuilder(watched.console());
    for (Path file : Footprint.filesBelow(watched.reportFolder())) {
      output.append(Files.readString(file, ISO_8859_1));
    }
    assertThat(output).as("an ordinary value").contains("2350");
    for (String secret : secrets) {
      List<String> forms = new ArrayList<>(List.of(secret, URLEncoder.encode(secret, UTF_8)));
      forms.add(HexFormat.of().formatHex(secret.getBytes(UTF_8)));
      // Base64 spells a text in three ways, by where it starts.
      for (int start = 0; start < 3; start++) {
        forms.add(
            Base64.getEncoder()
                .encodeToString(secret.substring(start, start + 15).getBytes(UTF_8)));
      }
      assertThat(forms).noneMatch(form -> output.indexOf(form) >= 0);
    }
  }

  private static void assertTraced(Build watched, Case build) throws IOException {
    Build.Report report = watched.assertShowsTheFaultAt(build.rank()).report();
    // Spock's rows have other names in Surefire's reports.
    if (!build.sample().failingTests().isEmpty() && !build.sample().equals(Sample.SPOCK)) {
      watched.assertReproduced(build.sample().failingTests());
    }
    assertThat(report.failures()).as(watched.console()).allMatch(Build.Failure::reproduced);
    assertThat(report.gaps()).as(watched.console()).allMatch(gap -> gap.kind().equals(build.gap()));
    assertThat(watched.console().substring(watched.console().indexOf("smartfl: ")))
        .doesNotContain("has the same name and package", "Impl.kt", "test may be")
        .doesNotContainPattern("(:\\d+\\)|> +\\d+ \\|) +(case class|package) ");
  }
}
