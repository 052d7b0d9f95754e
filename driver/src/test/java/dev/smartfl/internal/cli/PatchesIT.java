package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes to the source that make the tests pass. EditsTest has the wording of each kind. */
class PatchesIT extends EndToEnd {
  private static final Path PROJECT = Shop.project("patches");
  private static final String SLIPS = "main/shop/Slips.java";

  private static Shop compiled;
  private Path source;

  @BeforeAll
  static void compileOnce(@TempDir Path shared) throws IOException {
    compiled = new Shop(shared, PROJECT, "junit4", "-g");
  }

  /** Copies the source into the working folder, since a patch's paths start there. */
  @BeforeEach
  void copySource() throws IOException {
    shop = compiled;
    source = folder.resolve("patches").resolve(SLIPS);
    Files.createDirectories(source.getParent());
    Files.copy(PROJECT.resolve(SLIPS), source, StandardCopyOption.COPY_ATTRIBUTES);
    terminal.model = "default";
  }

  private Report locate(String... tests) throws IOException {
    List<String> words = new ArrayList<>(List.of("run", "--sources", "patches/main"));
    words.addAll(List.of("--out", "out", "--classes", shop.classes.toString(), "--"));
    words.addAll(shop.junit4(Stream.of(tests).map("Checks$"::concat).toArray(String[]::new)));
    terminal.smartfl(words);
    return terminal.report();
  }

  @Test
  void waitsForAPassingTestThatIsSlowToStart() throws IOException {
    assertThat(locate("InANewJvm", "SlowToStart").patchTests())
        .startsWith("{\"mended\":1,\"kept\":1,\"notTried\":0}");
  }

  /** One run experiments on up to four unrelated failures, each by itself. */
  @Test
  void findsOtherMethodsArgumentsOperatorsAndSpellings() throws IOException {
    assertThat(locate("Method", "Arguments", "Assignment", "Spelling").patches())
        .anyMatch(patch -> patch.endsWith("+return Math.min(fine, cap) * 2;"))
        .anyMatch(patch -> patch.endsWith("+return new Trip(from, to).toString();"))
        .anyMatch(patch -> patch.endsWith("+owed += cents;"))
        .anyMatch(patch -> patch.endsWith("\"porcelain\", \"eggs\");"));
  }

  @Test
  void findsMissingChecks() throws IOException {
    String thrown = "+throw new IllegalArgumentException(\"people < 0\");";

    assertThat(locate("Return", "Throw", "Null", "Condition").patches())
        .anyMatch(patch -> patch.endsWith("+if (prices.length == 0) { +return 0; +}"))
        .anyMatch(patch -> patch.endsWith("+if (people < 0) { " + thrown + " +}"))
        .anyMatch(patch -> patch.endsWith("+if (name != null && name.startsWith(\"Dr\")) {"))
        .anyMatch(patch -> patch.endsWith("+if (!name.isEmpty() && names.size() < 9) {"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Table | 100, 250, 400,",
        "Cache | +tariff = day + 70;",
        "Database | +return age >= 18;"
      })
  void findsOneThatNeedsFreshClassesOrAFreshJvm(String test, String added) throws IOException {
    assertThat(locate(test).patches()).anyMatch(patch -> patch.endsWith(added));
  }

  @Test
  void offersNoneThatReturnsTheExpectedConstantOrOnlyDeletesOrBreaksATest() throws IOException {
    String[] tests = {"Constant", "Deletion", "Contradiction"};

    assertThat(locate(tests).patches()).isEmpty();

    List<String> experiments =
        Files.readAllLines(FileTree.onlyFile(terminal.out, "experiments.tsv"));
    for (String test : tests) {
      assertThat(experiments).anyMatch(row -> row.contains("\tpassed\t") && row.contains(test));
    }
    assertThat(terminal.out.resolve("fix.patch")).doesNotExist();
  }

  @Test
  void countsATestThatTheSandboxStopsAsNotTriedAndStoresTheResult() throws IOException {
    Report report = locate("Boundary");

    assertThat(report.patches()).containsExactly("-return age > 18; +return age >= 18;");
    assertThat(report.patchTests()).containsExactly("{\"mended\":1,\"kept\":2,\"notTried\":1}");
    Path again = folder.resolve("again");
    terminal.locate(terminal.out, again);
    assertThat(again.resolve("fix.patch"))
        .hasSameBinaryContentAs(terminal.out.resolve("fix.patch"));
  }

  @Test
  void keepsTheFilesStyleAndEncodingAndLeavesTheApplyingToTheUser() throws IOException {
    Files.writeString(
        source,
        Files.readString(source)
            .replace("  ", "\t")
            .replace("if (", "if(")
            .replaceAll("(\t+)(if.*) \\{", "$1$2\n$1{")
            .replace("prices", "größen")
            .replace("\n", "\r\n"),
        ISO_8859_1);
    Path project = folder.resolve("patches");
    FileTree.copy(PROJECT.resolve("junit4"), project.resolve("junit4"));
    shop = new Shop(folder, project, "junit4", "-g", "-encoding", "ISO-8859-1");
    byte[] saved = Files.readAllBytes(source);
    List<String> tests = shop.junit4("Checks$Return");

    terminal.run(shop, tests, "--encoding", "ISO-8859-1");

    assertThat(source).hasBinaryContent(saved);
    assertThat(terminal.execute(tests).status).isOne();
    assertThat(terminal.execute(List.of("git", "apply", "-p1", "out/fix.patch")).status).isZero();
    assertThat(Files.readString(source, ISO_8859_1))
        .contains("\r\n\t\tif(größen.length == 0)\r\n\t\t{\r\n\t\t\treturn 0;\r\n\t\t}\r\n\t\t");
    shop.compile(shop.mainSources, shop.classes, "-encoding", "ISO-8859-1");
    assertThat(terminal.execute(tests).status).isZero();
  }

  @Test
  void withoutACompilerItGivesTheChangeInWords() throws IOException {
    terminal.jvmArguments.add("--limit-modules=java.se");

    assertThat(locate("Method").unpatched())
        .singleElement()
        .asString()
        .contains("Using `min()` in place of `max()` (shop/Slips.java:", "has no compiler");
    assertThat(terminal.report().patches()).isEmpty();
  }

  @Test
  void offersNoneForASourceThatIsNotWhatWasCompiled() throws IOException {
    FileTime saved = Files.getLastModifiedTime(source);
    Files.writeString(source, Files.readString(source).replace("cap) * 2", "cap) * 4"));
    Files.setLastModifiedTime(source, saved);

    locate("Method");

    assertThat(terminal.report().patches()).isEmpty();
    assertThat(terminal.report().unpatched())
        .singleElement()
        .asString()
        .contains("ends otherwise once");
  }
}
