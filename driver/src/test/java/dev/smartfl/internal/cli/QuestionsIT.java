package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.core.Questions;
import dev.smartfl.internal.driver.core.Questions.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code explain} and {@code why}, all on one recording of src/test/questions. */
class QuestionsIT {
  @TempDir static Path folder;
  private static Terminal terminal;
  private static Shop shop;

  @BeforeAll
  static void record() throws IOException {
    // Only sources inside the project are quoted.
    Path project = folder.resolve("project");
    for (Path file : FileTree.files(Shop.project("questions"))) {
      Path copy = project.resolve(Shop.project("questions").relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    shop = new Shop(folder, project, "junit4", "-g");
    terminal = new Terminal(folder);
    terminal.model = "default";
    String tests = project.resolve("junit4").toString();
    terminal.run(shop, shop.junit4("TillTest"), "--test-sources", tests, "--experiments", "100");
  }

  @Test
  void explainsALineAsTheReportDoesAndChangesNothing() throws IOException {
    Map<Path, String> before = files();

    Exit exit = terminal.smartfl("explain", "--from", "out", "--json", line("fault"));

    assertThat(exit.status).isZero();
    assertThat(exit.errors).isEmpty();
    JsonObject answer = parse(exit.output);
    JsonObject suspect = suspect("fault");
    for (String field : List.of("rank", "score", "path", "line", "method", "values")) {
      assertThat(answer.get(field)).as(field).isEqualTo(suspect.get(field));
    }
    answer.getAsJsonArray("chain").forEach(step -> step.getAsJsonObject().remove("code"));
    for (String field : List.of("test", "chain", "reasons")) {
      assertThat(answer.get(field)).isEqualTo(suspect.getAsJsonObject("explanation").get(field));
    }
    assertThat(answer.get("values"))
        .isEqualTo(
            JsonParser.parseString(
                "[{name: 'sum', value: '50'}, {name: 'off', value: '5'},"
                    + " {name: 'net', value: '55'}]"));
    assertThat(answer.get("code").getAsString()).isEqualTo("int net = sum + off; // fault");
    assertThat(answer.get("experiments").toString()).contains("Using `-` in place of `+` made");
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void explainsEveryRankedLine() throws IOException, SmartflException {
    List<String> lines = terminal.report().lines();

    assertThat(lines).hasSizeGreaterThan(10);
    for (int i = 0; i < lines.size(); i++) {
      assertThat(Questions.explain(terminal.out, lines.get(i), Format.TEXT))
          .startsWith("project/main/" + lines.get(i) + " is suspect " + (i + 1) + " of ");
    }
  }

  @Test
  void saysWhereAValueCameFrom() throws IOException {
    Exit exit = terminal.smartfl("why", "--from", "out", line("fault"), "off");

    assertThat(exit.status).isZero();
    assertThat(exit.output.lines())
        .containsSubsequence(
            "`off = 5` at project/main/" + line("fault") + ", in TillTest#takesOffATenth",
            "It came from project/main/" + line("off") + ":",
            "  `percent = 10` from project/junit4/shop/TillTest.java:14");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fault | net        | 55 | fault  | set `net` to `55`, with `sum = 50` and `off = 5`",
        "fault | sum        | 50 | adds   | set `sum` to `50`",
        "adds  | prices[i]  | 30 | stores | stored `30` in an array",
        "fee   | this.fee   | 0  | resets | left it as it was",
        "off   | share      | 5  | share  | returned `5`",
        "share | amount     | 50 | off    | passed `50` to `share()`",
      })
  void followsEachKindOfValue(String at, String name, String value, String from, String text)
      throws IOException, SmartflException {
    JsonObject answer = parse(Questions.why(terminal.out, line(at), name, Format.JSON));

    JsonObject origin = answer.getAsJsonObject("from");
    assertThat(answer.get("value").getAsString()).isEqualTo(value);
    assertThat(origin.get("code").getAsString()).endsWith("// " + from);
    assertThat(origin.get("text").getAsString()).contains(text);
  }

  @Test
  void namesNoLineForAFieldThatNoneWrote() throws IOException, SmartflException {
    JsonObject answer = parse(Questions.why(terminal.out, line("fee"), "tip", Format.JSON));

    assertThat(answer.get("value").getAsString()).isEqualTo("0");
    assertThat(answer.get("from").isJsonNull()).isTrue();
  }

  @Test
  void answersAboutTestCode() throws SmartflException {
    assertThat(Questions.why(terminal.out, "TillTest.java:14", "total", Format.TEXT))
        .contains("`total() = 55`", "returned `55`");
  }

  @Test
  void keepsOutTheValuesThatTheReportDoes(@TempDir Path copy) throws IOException, SmartflException {
    copyRecording(copy);
    assertThat(Questions.explain(copy, line("fault"), Format.TEXT)).contains("no rank", "off = 5");

    terminal.locate(copy, copy, "--values=false");

    assertThat(Questions.explain(copy, line("fault"), Format.JSON))
        .doesNotContain("off = ", "`55`");
    assertThat(Questions.why(copy, line("fault"), "off", Format.TEXT))
        .startsWith("`off` at ")
        .contains("set `off`")
        .doesNotContain("`5`", "percent = ");
    assertThat(Files.readString(copy.resolve("report.json"))).doesNotContain("\"valuesTest\"");
    assertThat(Files.readString(copy.resolve("index.html"))).doesNotContain("\"55\"", "off = 5");
  }

  @Test
  void refusesWithOneLineOnStandardError() throws IOException {
    terminal
        .smartfl("why", "--from", "out", "--json", line("fault"), "gross")
        .assertProblem(2, "no value named 'gross'", "The names there are: net, off, sum.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shop/Till.java:7 | is not a ranked line. Ask about one that is, such as line 4 or 9.",
        "TillTest.java:14 | is not a ranked line. No line of that file is",
        "Till.java:4      | Give one of: project/main/shop/Till.java, project/main/shop/old/Till.java.",
        "ill.java:4       | The recording has no file ill.java",
        "Till.java        | is not a place. Give FILE:LINE",
        "Till.java:0      | is not a place. Give FILE:LINE",
      })
  void saysWhatIsWrongWithAPlace(String place, String message) {
    assertThatThrownBy(() -> Questions.explain(terminal.out, place, Format.TEXT))
        .isInstanceOf(SmartflException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesAnAbsolutePathAndTheRecordingsOwnFolder() throws IOException, SmartflException {
    String place = shop.mainSources + "/" + line("fault");

    assertThat(Questions.explain(terminal.out.resolve("recording"), place, Format.JSON))
        .isEqualTo(Questions.explain(terminal.out, line("fault"), Format.JSON));
  }

  @Test
  void saysThatTheRecordingIsMissingOrTheReportDamaged(@TempDir Path other) throws IOException {
    assertThatThrownBy(() -> Questions.explain(other.resolve("none"), line("fault"), Format.TEXT))
        .hasMessageStartingWith("There is no recording in ");
    assertThat(other).isEmptyDirectory();

    copyRecording(other);
    Files.writeString(other.resolve("report.json"), "{");
    assertThatThrownBy(() -> Questions.explain(other, line("fault"), Format.TEXT))
        .hasMessageContainingAll("report.json cannot be read", "Run locate");
  }

  private static String line(String comment) throws IOException {
    return shop.marked("Till", comment);
  }

  private static JsonObject suspect(String comment) throws IOException {
    JsonObject report = parse(Files.readString(terminal.out.resolve("report.json")));
    JsonElement suspect =
        report.getAsJsonArray("suspects").get(terminal.report().lines().indexOf(line(comment)));
    return suspect.getAsJsonObject();
  }

  private static JsonObject parse(String json) {
    return JsonParser.parseString(json).getAsJsonObject();
  }

  private static void copyRecording(Path to) throws IOException {
    for (Path file : FileTree.files(terminal.out.resolve("recording"))) {
      Path copy = to.resolve(terminal.out.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  /** Each with its time and size. */
  private static Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    for (Path file : FileTree.files(terminal.out)) {
      files.put(file, Files.getLastModifiedTime(file) + " " + Files.size(file));
    }
    return files;
  }
}
