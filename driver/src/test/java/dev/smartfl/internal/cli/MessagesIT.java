package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where there is no ranking, there is one message with the next step. */
class MessagesIT extends EndToEnd {
  @Test
  void noFailingTest() throws IOException {
    terminal.allowReruns();
    Exit exit = terminal.run("PassingTest");

    assertThat(exit.status).isZero();
    assertThat(exit.errors).isEmpty();
    assertThat(exit.output.lines().filter(line -> line.contains("smartfl")))
        .singleElement()
        .asString()
        .contains("no fault to locate", "Add a test");
    assertThat(terminal.runs()).hasSize(1);
  }

  @Test
  void noTestFound() throws IOException {
    terminal.run(shop, shop.junit4()).assertProblem(0, "No test ran", "Check that");
    assertThat(terminal.report().status()).isEqualTo("no-tests");

    terminal.locate(terminal.out, terminal.out).assertProblem(2, "No test ran");
  }

  @Test
  void noLineNumbers() throws IOException {
    Shop stripped = new Shop(folder, "junit4", "-g:none");

    terminal.run(stripped, stripped.junit4("CartTest")).assertProblem(1, "no line numbers", "-g");
    assertThat(terminal.report().status()).isEqualTo("error");
    terminal.locate(terminal.out, terminal.out).assertProblem(2, "no line numbers");
  }

  @Test
  void aFailureThatRanNoMainCode() throws IOException {
    terminal
        .run("SelfContainedTest")
        .assertProblem(1, "ran no line of the main code", "class folders");
  }

  @Test
  void aTestThatEndsTheJvmBeforeItRunsMainCode() throws IOException {
    terminal
        .run("ExitingTest", "--excludes", "shop.Cart")
        .assertProblem(3, "shop.ExitingTest#exits", "System.exit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"index.html", "report.json"})
  void noReportReplacesAFileOfTheUsers(String name) throws IOException {
    Path own =
        Files.writeString(Files.createDirectory(terminal.out).resolve(name), "{\"mine\": 1}");

    terminal.run("CartTest").assertProblem(2, "would replace " + own, "a folder of its own");
    assertThat(own).hasContent("{\"mine\": 1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--classes", "--test-classes", "--sources", "--test-sources"})
  void aWrongPathStopsRunBeforeTheTests(String flag) throws IOException {
    terminal.allowReruns();
    terminal.run("CartTest", flag, "missing").assertProblem(2, flag + " names missing", "the path");
    assertThat(terminal.runs()).isEmpty();
  }

  @Test
  void aWrongPathToARecording() throws IOException {
    terminal.locate(Path.of("missing"), terminal.out).assertProblem(2, "--from names missing");
  }

  @Test
  void aFolderThatHoldsNoRecording() throws IOException {
    terminal.locate(shop.classes, terminal.out).assertProblem(2, "holds no recording", "--out");
  }

  @Test
  void aFileThatIsNoRecording() throws IOException {
    Path jvm = Files.createDirectories(folder.resolve("recording/jvm-1-a"));
    Files.writeString(jvm.resolve("profile.bin"), "text");

    terminal.locate(folder, terminal.out).assertProblem(2, "is not a smartfl recording");
  }

  @Test
  void aFileWhereTheReportFolderBelongs() throws IOException {
    Files.writeString(terminal.out, "mine");

    terminal.run("CartTest").assertProblem(2, "--out names the file", "Give a folder");
    assertThat(terminal.out).hasContent("mine");
  }

  @Test
  void aCommandThatDoesNotExist() throws IOException {
    terminal
        .run(shop, List.of("./missing"))
        .assertProblem(2, "would not start", "Check what follows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--modle=paper | Unknown option: '--modle=paper'. See 'smartfl run --help'.",
        "--top=0 | top cannot be '0'. Give a whole number from 1",
        "--p0-wide=1 | p0Wide cannot be '1'. Give a number above 0 and below 1",
        "--encoding=klingon | Invalid value for option '--encoding'"
      })
  void anUnknownOptionOrABadValueStopsRunBeforeTheTests(String option, String message)
      throws IOException {
    terminal.allowReruns();
    terminal.run("CartTest", option).assertProblem(2, message);
    assertThat(terminal.runs()).isEmpty();
  }

  @Test
  void anUnknownModel() throws IOException {
    terminal.model = "oracle";

    terminal.run("CartTest").assertProblem(2, "model cannot be 'oracle'", "ochiai");
  }

  @Test
  void noCommandOrAnUnknownOne() throws IOException {
    terminal.smartfl().assertProblem(2, "run, agent, locate, explain or why");
    terminal.smartfl("rank").assertProblem(2, "'rank'", "--help");
    terminal.smartfl("locate").assertProblem(2, "--from", "--help");
  }

  @Test
  void aPlatformWithNoNativeLibrary() throws IOException {
    terminal.run("SelfContainedTest");
    Report byTheLibrary = terminal.report();
    terminal.jvmArguments.add("-Dos.arch=other");

    terminal.run("CartTest").assertProblem(1, "no native library for", "-other", "scripts/install");
    assertThat(terminal.report().fields()).isEqualTo(byTheLibrary.fields());
    assertThat(terminal.report().status()).isEqualTo("error");
    assertThat(terminal.leftoverFiles()).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNativeLibraryThatWillNotLoad() throws IOException {
    terminal.jar = Files.copy(terminal.jar, folder.resolve("damaged.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(terminal.jar, (ClassLoader) null)) {
      Path library = FileTree.onlyFile(jar.getPath("/"), System.mapLibraryName("smartfl"));
      byte[] bytes = Files.readAllBytes(library);
      // The ELF header now names no processor.
      bytes[18] = 0;
      Files.write(library, bytes);
    }

    terminal.run("CartTest").assertProblem(1, "would not load", "scripts/install");
    assertThat(terminal.report().status()).isEqualTo("error");
    assertThat(terminal.leftoverFiles()).isEmpty();
  }
}
