package dev.smartfl.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.atIndex;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerTest {
  private static final int MINOR_VERSION = 4;
  private static final int MAJOR_VERSION = 7;
  private static final byte JAVA_8 = 52;
  private static final String EMPTY = "public class Cart {}";
  private static final String NEEDS_JAVA_11 = "public class Cart { boolean b = \"\".isBlank(); }";
  private static final String WITH_A_PARAMETER = "public class Cart { public Cart(int id) {} }";

  private BuiltProject project;
  private BooleanSupplier isCancelled = () -> false;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new BuiltProject(folder);
  }

  private Source source(String path, String text) {
    return new Source(project.root.resolve(path), "Cart.java", text);
  }

  private CompileResult compile(String text) throws Exception {
    return compile(List.of(source("src/Cart.java", text)));
  }

  private CompileResult compile(List<Source> sources) throws Exception {
    try (BuildOutputs outputs = project.outputs();
        Compiler compiler = new Compiler(project.scratch, isCancelled)) {
      Settings settings = new Settings(outputs);
      settings.add(outputs.rootAt(project.classes), List.of("Cart"));
      settings.addProcessors(outputs.rootAt(project.classes));
      return compiler.compile(sources, settings);
    }
  }

  private boolean namesParameters() throws Exception {
    Class<?> cart = BuiltProject.load(compile(WITH_A_PARAMETER).classes, "Cart");
    return cart.getConstructors()[0].getParameters()[0].isNamePresent();
  }

  @Test
  void compilesForTheReleaseOfTheBuiltClassAndLeavesThatAlone() throws Exception {
    project.build("Cart", EMPTY, "--release", "8");
    byte[] built = Files.readAllBytes(project.classes.resolve("Cart.class"));

    CompileResult result = compile("public class Cart { class Item {} }");

    assertThat(result.classes).containsOnlyKeys("Cart", "Cart$Item");
    assertThat(result.classes.get("Cart")).contains(JAVA_8, atIndex(MAJOR_VERSION));
    assertThat(project.classes.resolve("Cart.class")).hasBinaryContent(built);
    assertThat(project.classes.toFile().list()).containsExactly("Cart.class");
  }

  @Test
  void aDeletedFileGetsTheReleaseOfItsNeighbours() throws Exception {
    project.build("Till", "class Till {}", "--release", "8");
    project.write("out/main/Damaged.class", "no class");

    assertThat(compile(EMPTY).classes.get("Cart")).contains(JAVA_8, atIndex(MAJOR_VERSION));
  }

  @Test
  void hasTheLibraryOfTheReleaseOnlyIfTheBuildAsksOrTheTestsNeedIt() throws Exception {
    project.build("Cart", EMPTY, "--release", "8");
    assertThat(compile(NEEDS_JAVA_11).errors).isEmpty();

    project.describe("--release", "8");
    assertThat(compile(NEEDS_JAVA_11).errors).extracting(it -> it.symbol()).contains("isBlank");

    project.compilations.clear();
    project.javaRelease = 8;
    assertThat(compile(NEEDS_JAVA_11).errors).extracting(it -> it.symbol()).contains("isBlank");
  }

  @Test
  void seesTheLibrariesThatOnlyTheCompilerHas() throws Exception {
    Path library = project.root.resolve("library");
    project.buildInto(library, "other/Marker.java", "public @interface Marker {}");
    assertThat(compile("@Marker " + EMPTY).errors).isNotEmpty();

    project.describe().classPath.add(library.toFile());

    assertThat(compile("@Marker " + EMPTY).errors).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add-exports java.base/jdk.internal.misc=ALL-UNNAMED",
        "--add-exports=java.base/jdk.internal.misc=my.shop"
      })
  void takesTheBuildsExportsAndNoArgumentThatWritesOrJudges(String export) throws Exception {
    project.describe((export + " -Werror -Xlint:all -Xplugin:Missing -d elsewhere").split(" "));

    assertThat(compile("public class Cart { jdk.internal.misc.VM vm; java.util.List raw; }").errors)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void usesPreviewFeaturesIfTheBuildOrItsClassSaysSo(boolean isToldByBuild) throws Exception {
    project.build("Cart", EMPTY);
    if (isToldByBuild) {
      project.describe("--enable-preview");
    } else {
      Path built = project.classes.resolve("Cart.class");
      byte[] bytes = Files.readAllBytes(built);
      Files.write(built, ByteBuffer.wrap(bytes).putShort(MINOR_VERSION, (short) -1).array());
    }

    try (BuildOutputs outputs = project.outputs()) {
      Settings settings = new Settings(outputs);
      settings.add(outputs.rootAt(project.classes), List.of("Cart"));
      assertThat(settings.arguments(project.javaRelease, project.scratch))
          .contains("--enable-preview");
      assertThat(settings.suit(project.javaRelease + 1)).isFalse();
    }
    assertThat(compile(EMPTY).errors).isEmpty();
  }

  @Test
  void namesTheReleaseForWhichThereIsNoCompiler() throws Exception {
    project.build("Cart", EMPTY);
    Path built = project.classes.resolve("Cart.class");
    byte[] bytes = Files.readAllBytes(built);
    bytes[MAJOR_VERSION] = JAVA_8 + 62;
    Files.write(built, bytes);

    assertThatThrownBy(() -> compile(EMPTY))
        .isInstanceOf(UnsupportedFileException.class)
        .hasMessage("its class is for Java 70, and no compiler for that is at hand");
  }

  @Test
  void namesParametersIfTheBuildSaysSo() throws Exception {
    project.build("Cart", EMPTY, "-parameters");
    assertThat(namesParameters()).isFalse();

    project.describe("-parameters");

    assertThat(namesParameters()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Cart, public class Cart { void add(int id) {} }",
    "Cart, public class Cart { static class Item { Item(int id) {} } }",
    "Till, class Till { void add(int id) {} }"
  })
  void withoutABuildAnyOrdinaryMethodShowsThatParametersAreNamed(String name, String text)
      throws Exception {
    project.build("Cart", EMPTY, "-parameters");
    project.build(name, text, "-parameters");

    assertThat(namesParameters()).isTrue();
  }

  @ParameterizedTest
  @EnabledForJreRange(min = JRE.JAVA_17)
  @ValueSource(
      strings = {
        "public record Cart(int size) {}",
        "public enum Cart { ONE }",
        "public class Cart { class Item {} String text = \"MethodParameters\"; }"
      })
  void whatJavacDescribesByItselfDoesNotShowThat(String text) throws Exception {
    project.build("Cart", text);

    assertThat(namesParameters()).isFalse();
  }

  @Test
  void runsTheBuildsProcessorsWithTheirOptions() throws Exception {
    project.describe("-Atext=größe \\\\ 1").processorPath.add(project.buildProcessor().toFile());

    CompileResult result = compile("public class Cart { public static String text = Made.TEXT; }");

    assertThat(result.classes).containsOnlyKeys("Cart", "Made");
    assertThat(BuiltProject.load(result.classes, "Cart").getField("text").get(null))
        .isEqualTo("größe \\ 1");
  }

  @Test
  void runsProcessorsFromTheClassPathOnlyWhereNoBuildSaysOtherwise() throws Exception {
    project.classPath.add(project.buildProcessor());
    assertThat(compile(EMPTY).classes).containsOnlyKeys("Cart", "Made");

    project.describe();

    assertThat(compile(EMPTY).classes).containsOnlyKeys("Cart");
  }

  @Test
  void runsAProcessorThatTheBuildNamesWithTheBuildsOwnJavac() throws Exception {
    Path processor = project.buildProcessor();
    Files.delete(processor.resolve("META-INF/services/javax.annotation.processing.Processor"));
    Compilation build = project.describe("-processor", "Maker");
    build.processorPath.add(processor.toFile());
    assertThat(compile(EMPTY).classes).containsOnlyKeys("Cart", "Made");

    build.javac = project.write("jdk/javac", "").toFile();
    build.javacRelease = project.javaRelease;

    assertThatThrownBy(() -> compile(EMPTY)).hasMessageContaining(build.javac.toString());
  }

  @Test
  void endsAProcessorThatNeverReturns() throws Exception {
    project.describe("-Ahang").processorPath.add(project.buildProcessor().toFile());
    isCancelled = () -> true;

    assertThatThrownBy(() -> compile(EMPTY)).hasMessageContaining("was cancelled");
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").endsWith("@arguments"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesErrorsAsDataInThisJvmAsInAnother(boolean runsProcessors) throws Exception {
    if (runsProcessors) {
      project.classPath.add(project.buildProcessor());
    }
    project.write("lombok.config", "");
    Source first =
        source("a/Cart.java", "package a;\r\nclass Cart {\r\n\tint n = \"é\".net(1);\r\n}");
    Source second = source("b/Cart.java", "package b; class Cart { Object o = new Cart(1); }");

    List<CompileError> errors = compile(List.of(first, second)).errors;

    assertThat(errors)
        .extracting(it -> it.file, it -> it.line, CompileError::symbol)
        .containsExactly(tuple(first.location, 3, "net"), tuple(second.location, 1, "Cart"));
    assertThat(errors.get(0).lineText).isEqualTo("\tint n = \"é\".net(1);");
    assertThat(errors.get(0).message).startsWith("cannot find symbol").contains("net(int)");
  }

  @Test
  void aProcessorThatIsMissingIsAnErrorWithoutAFile() throws Exception {
    project.describe("-processor", "Missing").processorPath.add(project.classes.toFile());

    assertThat(compile(EMPTY).errors)
        .singleElement()
        .matches(error -> error.file == null && error.message.contains("'Missing' not found"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class A { @Override public String toString() { return \"a@b.c lombok\"; } } | false | false",
        "/* @author lombok */ class A {} | false | false",
        "@Entity class A {} | true | false",
        "import lombok.val; class A {} | true | true",
        "@lombok.Data class A {} | true | true"
      })
  void onlyCodeCallsForProcessors(String text, boolean mayNeedThem, boolean usesLombok)
      throws IOException {
    assertThat(new ParsedSource(text).mayNeedProcessors()).isEqualTo(mayNeedThem);
    assertThat(new ParsedSource(text).usesLombok()).isEqualTo(usesLombok);
  }
}
