package dev.smartfl.internal.server.mcp;

import static dev.smartfl.internal.server.SampleProject.object;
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
import java.nio.file.Path;
import java.time.Duration;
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
        .startsWith("The most suspect line is src/Cart.java:3 (80%).")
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
