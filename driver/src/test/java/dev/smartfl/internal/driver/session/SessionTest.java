package dev.smartfl.internal.driver.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.Journals;
import dev.smartfl.internal.driver.recording.RecordedCode;
import dev.smartfl.internal.driver.report.ReportCopy;
import dev.smartfl.internal.driver.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The journals here are written by hand, and a fake takes the place of the worker. */
class SessionTest {
  private static final RecordedCode CODE = new RecordedCode(List.of(), List.of(), List.of());
  private static final Result RANKED = new Result(Result.Status.RANKED, "The fault is here.");

  @TempDir Path folder;
  private final List<String> console = new ArrayList<>();
  private final List<Request> located = new ArrayList<>();
  private List<String> encodings = List.of();
  private Locator locator =
      (request, log) -> {
        located.add(request);
        return RANKED;
      };

  @Test
  void aGreenBuildGetsEveryReportWithoutTheLocatorOrTheCompilersSettings() throws Exception {
    Session session = newSession();
    session.noteCompilation(() -> fail("a green build compiles nothing"));
    new Journals().passed().skipped().writeTo(record(session, "core", Map.of()));
    new Journals().passed().writeTo(record(session, "app", Map.of()));

    Result result = finish(session).orElseThrow();

    assertThat(located).isEmpty();
    assertThat(result.status()).isEqualTo(Result.Status.NO_FAILURES);
    assertThat(result.text()).startsWith("smartfl: All 2 tests passed");
    for (String name : List.of("report.json", "report.md", "report.sarif", "index.html")) {
      assertThat(folder.resolve(name)).content().contains("All 2 tests passed");
    }
  }

  static Stream<Journals> greenJournals() {
    return Stream.of(
        new Journals().skipped(),
        new Journals().passed(),
        new Journals()
            .passed()
            .passed()
            .gap("method-too-large", "B")
            .gap("framework-hook", "C")
            .gap("method-too-large", "A"));
  }

  @ParameterizedTest
  @MethodSource("greenJournals")
  void aGreenReportIsTheOneThatTheLibraryWouldWrite(Journals journal) throws Exception {
    encodings = List.of("latin1");
    Map<String, String> given = Map.of("model", "paper", "values", "false", "traceLimit", "7");
    Session session = newSession();
    journal.writeTo(record(session, "test", given));
    Result own = finish(session).orElseThrow();
    JsonElement ownJson = readJson("report.json");

    Result ofLibrary =
        TwoSteps.locate(request(Options.parse(given)).addRecording(folder), message -> {});

    assertThat(located).isEmpty();
    assertThat(own).usingRecursiveComparison().isEqualTo(ofLibrary);
    assertThat(ownJson).isEqualTo(readJson("report.json"));
  }

  static Stream<Journals> doubtfulJournals() {
    return Stream.of(
        new Journals().passed().failed(),
        new Journals().passed().started(),
        new Journals().passed().passed().cut(),
        new Journals().gap("old-java", "These tests ran without the agent."));
  }

  @ParameterizedTest
  @MethodSource("doubtfulJournals")
  void oneJvmThatIsNotPlainlyGreenCallsForTheLocator(Journals journal) throws Exception {
    Session session = newSession();
    new Journals().passed().writeTo(record(session, "core", Map.of()));
    journal.writeTo(record(session, "app", Map.of()));

    assertThat(finish(session)).contains(RANKED);
    assertThat(located.get(0).recordings()).containsExactly(folder.resolve("recording"));
    assertThat(located.get(0).frontEnd()).isEqualTo(FrontEnd.MAVEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile.bin.cut", "unfinished.bin"})
  void soDoesAJvmWhoseAgentLeftAMark(String mark) throws Exception {
    Session session = newSession();
    Files.createFile(new Journals().passed().writeTo(record(session, "", Map.of())).resolve(mark));

    assertThat(finish(session)).contains(RANKED);
  }

  @Test
  void everyModulesRestrictionsHoldForTheReportButNoModulesPermission() throws Exception {
    Session session = newSession();
    record(session, "core", Map.of("top", "1", "noRerun", "MailTest", "rerun", "*"));
    Map<String, String> ofApp = Map.of("top", "2", "noRerun", "*IT", "values", "false");
    new Journals().failed().writeTo(record(session, "app", ofApp));
    finish(session);

    assertThat(Stream.of(Option.TOP, Option.NO_RERUN, Option.VALUES, Option.RERUN))
        .map(located.get(0).options()::get)
        .containsExactly("1", "MailTest,*IT", "false", "");
  }

  @Test
  void withoutRecordingsOnlyAUserWhoAskedGetsAReport() throws Exception {
    assertThat(finish(newSession())).isEmpty();

    Session skipped = newSession();
    skipped.expectAnswer(Options.parse(Map.of("skip", "true")));
    assertThat(finish(skipped)).isEmpty();

    Session troubled = newSession();
    troubled.noteProblem(new SmartflException("Bad option."));
    troubled.noteProblem(new SmartflException("Bad option."));
    troubled.expectAnswer(Options.parse(Map.of()));
    assertThat(finish(troubled)).isEmpty();
    assertThat(troubled.problems()).containsExactly("Bad option.");
    assertThat(folder).isEmptyDirectory();

    Session asked = newSession();
    asked.expectAnswer(Options.parse(Map.of()));
    assertThat(finish(asked).map(Result::status)).contains(Result.Status.NO_TESTS);
  }

  @Test
  void aLocatorThatFailsLeavesAnErrorInEveryReportAndNoLaunchRecord() throws Exception {
    locator =
        (request, log) -> {
          throw new SmartflException("No <memory> is left.");
        };
    Session session = newSession();
    Path jvm = new Journals().failed().writeTo(record(session, "", Map.of()));
    Files.createFile(PrivateFolder.open().resolve(jvm.getFileName() + ".properties"));

    assertThat(finish(session).map(Result::text)).contains("smartfl: No <memory> is left.");

    assertThat(readJson("report.json").getAsJsonObject().get("status").getAsString())
        .isEqualTo("error");
    assertThat(folder.resolve("report.sarif")).content().contains("\"executionSuccessful\": false");
    assertThat(folder.resolve("index.html")).content().contains("No &lt;memory> is left.");
    assertThat(LaunchRecord.exists(jvm)).isFalse();
  }

  @Test
  void modulesWithDifferentEncodingsAreReadAsUtf8AndTheUserIsTold() throws Exception {
    encodings = List.of("GBK", "", "utf8", "UTF-8");
    Session session = newSession();
    new Journals().failed().writeTo(record(session, "", Map.of()));
    finish(session);

    assertThat(located.get(0).encoding()).isEmpty();
    assertThat(console).singleElement().asString().contains("different encodings (GBK, UTF-8)");
  }

  @Test
  void aClosedSessionLeavesNoRecordingOrSocketAndReportsNothing() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Session session = newSession();
    Path recording = record(session, "test", Map.of());
    new Journals().failed().writeTo(recording);
    Thread listener =
        Thread.getAllStackTraces().keySet().stream()
            .filter(
                thread ->
                    thread.getName().equals("smartfl-environments") && !before.contains(thread))
            .findAny()
            .orElseThrow();

    session.close();

    assertThat(recording).doesNotExist();
    assertThat(finish(session)).isEmpty();
    assertThatThrownBy(() -> record(session, "late", Map.of())).hasMessageContaining("is ending");
    // The thread ends when its socket is closed. The limit only ends a hang.
    listener.join(Duration.ofMinutes(1).toMillis());
    assertThat(listener.isAlive()).isFalse();
  }

  @Test
  void oneSessionsStartAndEndLeaveTheOthersAgentInPlace() throws SmartflException {
    try (Session first = newSession()) {
      Path ofFirst = record(first, "test", Map.of());
      Path ofSecond;
      try (Session second = newSession()) {
        second.clearOldReports();
        ofSecond = record(second, "test", Map.of());
      }

      assertThat(ofSecond).doesNotExist();
      assertThat(ofFirst.resolve("smartfl-agent/smartfl-agent.jar")).exists();
    }
  }

  @Test
  void clearsOnlyTheReportThatItFoundAtItsStart() throws IOException, SmartflException {
    try (Session early = newSession()) {
      Path report = Files.createFile(folder.resolve("report.json"));
      early.clearOldReports();
      assertThat(report).exists();

      try (Session late = newSession()) {
        late.clearOldReports();
        assertThat(report).doesNotExist();
      }
    }
  }

  @Test
  void aServerRemovesTheRecordingOfABuildThatItKilled() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process build =
        new ProcessBuilder(java, "-cp", classPath, Killed.class.getName(), folder.toString())
            .start();
    Path recording = Path.of(new String(build.getInputStream().readAllBytes(), UTF_8).strip());
    assertThat(build.waitFor()).isEqualTo(9);
    assertThat(recording).isDirectory();

    new ReportCopy(folder).tidyUpAfterKilledBuild();

    assertThat(recording).doesNotExist();
  }

  private Session newSession() {
    return new Session(FrontEnd.MAVEN, folder, console::add, locator);
  }

  /** Returns the folder that the agent would record into. */
  private static Path record(Session session, String name, Map<String, String> options)
      throws SmartflException {
    String flag = session.record(name, CODE, Options.parse(options));
    return Path.of(flag.substring("-javaagent:".length(), flag.indexOf('=')))
        .resolve("../..")
        .normalize();
  }

  private Optional<Result> finish(Session session) {
    return session.finish(this::request, message -> {});
  }

  private Request request(Options options) {
    return new Request(requireNonNull(folder.getParent()), folder, options).addEncodings(encodings);
  }

  private JsonElement readJson(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name)));
  }

  static final class Killed {
    private Killed() {}

    public static void main(String[] arguments) throws SmartflException {
      Path folder = Path.of(arguments[0]);
      Session session = new Session(FrontEnd.MAVEN, folder.resolve("reports"), notice -> {});
      session.copyReportTo(new ReportCopy(folder));
      System.out.println(record(session, "test", Map.of()));
      Runtime.getRuntime().halt(9);
    }
  }
}
