package dev.smartfl.internal.server.mcp;

import static dev.smartfl.internal.server.SampleProject.listedSource;
import static dev.smartfl.internal.server.SampleProject.object;
import static dev.smartfl.internal.server.SampleProject.placeOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.smartfl.internal.server.SampleProject;
import dev.smartfl.internal.server.project.Project;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class McpServerTest {
  private SampleProject project;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    project = new SampleProject(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-11-25, 2025-11-25",
    "2025-06-18, 2025-06-18",
    // This revision demands batches, which the server does not take.
    "2025-03-26, 2025-11-25",
    "2024-11-05, 2025-11-25"
  })
  void agreesOnlyToARevisionThatItSpeaks(String requested, String agreed) throws Exception {
    JsonObject result = request("initialize", "protocolVersion: '" + requested + "'");

    assertThat(result.get("protocolVersion").getAsString()).isEqualTo(agreed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "locate | command: ls | locate takes only [folder, tests, stop].",
        "locate | tests: 1 | tests must be a string.",
        "locate | stop: yes | stop must be a boolean.",
        "why | place: Cart, name: null | why needs name."
      })
  void saysWhatIsWrongWithAnArgument(String tool, String arguments, String text) throws Exception {
    assertThat(call(tool, arguments)).startsWith(text);
  }

  @Test
  void aFieldThatIsNullCountsAsLeftOut() throws Exception {
    project.writeReport("message: null, options: null, failures: [{test: T, rootCause: null}]");

    assertThat(call("status", ""))
        .startsWith("Probably here: src/Cart.java:3 (80%).")
        .doesNotContain("root cause");
  }

  @ParameterizedTest
  @CsvSource({"GBK, GBK, 价格", "ISO-8859-7, ISO-8859-7, τιμή", "null, UTF-8, 价格", "\"\", UTF-8, é"})
  void quotesCodeInTheReportsEncodingOrElseUtf8(String declared, String encoding, String name)
      throws Exception {
    project.saveBeforeTheRun(SampleProject.CART.replace("net", name), encoding);
    project.writeReport("options: {encoding: " + declared + "}");

    assertThat(call("status", "")).contains("| int " + name + " = a + b;");
  }

  @Test
  void namesAnEncodingThatThisJavaLacks() throws Exception {
    project.writeReport("options: {encoding: Klingon}");

    assertThat(call("status", "")).contains("names the encoding Klingon");
  }

  @Test
  void anAnswerNamesItsBuildForTheNextCall() throws Exception {
    new SampleProject(project.root.resolve("backend")).writeReport("");

    assertThat(call("status", "folder: 'backend/src'"))
        .contains("Call explain with folder \"backend\"");
  }

  @Test
  void aBlamedEditIsSaidOnceAndHidesTheScores() throws Exception {
    project.writeReport(SampleProject.blamedEdit());

    assertThat(call("status", ""))
        .startsWith("It is the edit. The test is new.\n")
        .contains("These lie outside it.\n  1. src/Cart.java:3")
        .doesNotContain("80", "0.8");
    assertThat(status().toString()).doesNotContain("score");
    assertThat(status().getAsJsonArray("verdicts"))
        .containsExactly(
            object("kind: edit, text: 'It is the edit.', proved: true, tests: [], " + placeOf(2)));
  }

  @Test
  void theLeadingTestAndTheCaveatsComeFirst() throws Exception {
    project.writeReport(
        "failures: [{test: A}, {test: B}], leadingTest: B, caveats: [Grave],"
            + " gaps: [{message: Slight}], gapNote: 'One more gap'");

    assertThat(call("status", ""))
        .containsSubsequence("Notes:\n  Grave\n  One more gap.", "  B: ", "  A: ", "Suspects:")
        .doesNotContain("Slight");
  }

  @Test
  void aFileWithTheTestedHashIsCurrentWheneverItWasSaved() throws Exception {
    project.writeReport(listedSource("null"));
    Files.setLastModifiedTime(project.source, FileTime.from(Instant.now().plusSeconds(3600)));

    assertThat(call("status", "")).startsWith("Probably here:").contains("| int net");
    assertThat(status().has("stale")).isFalse();
  }

  @Test
  void aFileThatChangedAfterTheRunPutsTheReportOutOfDate() throws Exception {
    project.writeReport(SampleProject.blamedEdit() + ", " + listedSource("null"));
    project.saveBeforeTheRun("// Moved.\n" + SampleProject.CART, "UTF-8");
    assertOutOfDate("src/Cart.java was saved after the run. Call locate again.");

    Files.delete(project.source);
    assertOutOfDate("src/Cart.java was deleted after the run.");
  }

  @Test
  void aFileThatChangedDuringTheRunPutsTheReportOutOfDate() throws Exception {
    project.writeReport(listedSource("saved-later"));

    assertOutOfDate("src/Cart.java was saved during the run");
  }

  @Test
  void aFileWithoutAHashIsJudgedByItsTimeThoughNoSuspectIsInIt() throws Exception {
    project.writeReport("sources: [{path: 'pom.xml'}, {path: 'deleted-by-an-edit.txt'}]");
    Path pom = project.root.resolve("pom.xml");
    Files.setLastModifiedTime(pom, FileTime.from(Instant.now().plusSeconds(3600)));

    assertThat(call("status", ""))
        .startsWith("This report is out of date: pom.xml was saved after the run. Call")
        .contains("| int net");
  }

  @Test
  void aReportOfTheFirstReleaseShowsItsSuspectsWithoutJudgement() throws Exception {
    Path folder = Files.createDirectories(project.root.resolve("target/smartfl"));
    Files.copy(
        Path.of("../driver/src/test/stored/format-1/report.json"), folder.resolve("report.json"));

    assertThat(call("status", ""))
        .startsWith("This report is of an earlier smartfl, and has no verdict.")
        .contains("1. main/shop/Cart.java:20 in shop.Cart.total(int)\n", "expected:<90>");
    assertThat(status().getAsJsonArray("suspects")).hasSize(5);
  }

  private void assertOutOfDate(String reason) throws Exception {
    assertThat(call("status", ""))
        .startsWith("This report is out of date: " + reason)
        .doesNotContain("     | ", "+new");
    assertThat(status().get("stale").getAsBoolean()).isTrue();
  }

  private JsonObject status() throws Exception {
    return request("tools/call", "name: status").getAsJsonObject("structuredContent");
  }

  private String call(String tool, String arguments) throws Exception {
    JsonObject result = request("tools/call", "name: " + tool + ", arguments: {" + arguments + "}");
    return result.getAsJsonArray("content").get(0).getAsJsonObject().get("text").getAsString();
  }

  private JsonObject request(String method, String params) throws Exception {
    JsonObject request =
        object("jsonrpc: '2.0', id: 1, method: '" + method + "', params: {" + params + "}");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new McpServer(
            Project.at(project.root, Optional.empty()),
            Duration.ZERO,
            new ByteArrayInputStream(request.toString().getBytes(UTF_8)),
            new PrintStream(out))
        .serve();
    return JsonParser.parseString(out.toString(UTF_8)).getAsJsonObject().getAsJsonObject("result");
  }
}
