package dev.smartfl.internal.overlay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.BuiltProject;
import dev.smartfl.internal.compiler.Compilation;
import dev.smartfl.internal.compiler.CompileError;
import dev.smartfl.internal.overlay.OverlayFile.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlayTest {
  private BuiltProject project;
  private @Nullable BuildOutputs outputs;
  private @Nullable Overlay overlay;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new BuiltProject(folder);
  }

  @AfterEach
  void closeJars() throws IOException {
    if (outputs != null) {
      outputs.close();
    }
  }

  /** The project must be complete by the first call. */
  private Overlay overlay() {
    if (overlay == null) {
      outputs = project.outputs();
      overlay = new Overlay(outputs, project.scratch, () -> false);
    }
    return overlay;
  }

  private void set(OverlayFile... files) throws Exception {
    assertThat(overlay().set(List.of(files))).extracting(error -> error.message).isEmpty();
  }

  private static String giving(String className, String value) {
    return "public class "
        + className
        + " { public static Object get() { return "
        + value
        + "; } }";
  }

  private static OverlayFile code(Path location, String className, String text) {
    List<String> classes = List.of(className);
    return new OverlayFile(Kind.MAIN, location, classes, classes, text.getBytes(UTF_8));
  }

  private OverlayFile resource(String path, String text) {
    Path location = project.root.resolve(path);
    return new OverlayFile(Kind.RESOURCE, location, List.of(), List.of(), text.getBytes(UTF_8));
  }

  private Object call(String className) throws Exception {
    return BuiltProject.call(
        project.classPath.stream().map(overlay()::inCopy).collect(Collectors.toList()), className);
  }

  private Path inCopy(Path folder, String name) {
    return overlay().inCopy(folder).resolve(name);
  }

  @Test
  void replacesAClassInACopyAndForgetsItAtTheNextCall() throws Exception {
    Path fare = project.build("Fare", giving("Fare", "1"));
    Path rate = project.build("Rate", giving("Rate", "2"));

    set(code(fare, "Fare", giving("Fare", "10")));
    assertThat(List.of(call("Fare"), call("Rate"))).containsExactly(10, 2);

    set(code(rate, "Rate", giving("Rate", "20")));
    assertThat(List.of(call("Fare"), call("Rate"))).containsExactly(1, 20);
    assertThat(BuiltProject.call(project.classPath, "Rate")).isEqualTo(2);
    assertThat(overlay().substitutes()).containsOnlyKeys(project.classes);
  }

  @Test
  void hidesANewFilesClassesFromTheCompilerAndTheTests() throws Exception {
    Path tip = project.build("Tip", "public class Tip { static class Part {} }");
    Path fare = project.build("Fare", giving("Fare", "new Tip()"));
    OverlayFile gone = new OverlayFile(Kind.MAIN, tip, List.of("Tip"), List.of(), null);

    List<CompileError> errors =
        overlay().set(List.of(gone, code(fare, "Fare", giving("Fare", "new Tip()"))));
    assertThat(errors)
        .singleElement()
        .matches(it -> it.symbol().equals("Tip") && fare.equals(it.file));

    set(gone, code(fare, "Fare", giving("Fare", "1")));
    assertThat(overlay().inCopy(project.classes).toFile().list()).containsExactly("Fare.class");
  }

  @ParameterizedTest
  @ValueSource(strings = {"MAIN", "TEST"})
  void bringsADeletedClassBackToTheOutputOfItsKind(Kind kind) throws Exception {
    Path location = project.root.resolve("src/Old.java");
    byte[] text = giving("Old", "1").getBytes(UTF_8);

    set(new OverlayFile(kind, location, List.of(), List.of("Old"), text));

    assertThat(call("Old")).isEqualTo(1);
    assertThat(overlay().substitutes())
        .containsOnlyKeys(kind == Kind.MAIN ? project.classes : project.testClasses);
  }

  @Test
  void compilesAClassWhoseNameDiffersFromItsFiles() throws Exception {
    Path fare = project.build("Fare", giving("Fare", "1"));
    byte[] text = giving("Price", "2").getBytes(UTF_8);

    set(new OverlayFile(Kind.MAIN, fare, List.of("Fare"), List.of("Price"), text));

    assertThat(overlay().inCopy(project.classes).toFile().list()).containsExactly("Price.class");
  }

  @Test
  void changesAnotherModulesJarAndNotItsNamesake() throws Exception {
    Path core = project.root.resolve("core/out");
    Path other = project.root.resolve("other/out");
    Path fare = project.buildInto(core, "core/Fare.java", giving("Fare", "1"));
    Path namesake = project.buildInto(other, "other/Fare.java", giving("Fare", "2"));
    project.mainOutputs.addAll(List.of(other, core));
    Path jar = project.jar(core, "core/core.jar");
    project.classPath.add(jar);
    byte[] deleted = giving("Old", "Fare.get()").getBytes(UTF_8);

    assertThat(overlay().check(code(namesake, "Fare", ""))).isFalse();
    assertThat(overlay().check(code(fare, "Fare", ""))).isTrue();
    set(
        code(fare, "Fare", giving("Fare", "10")),
        new OverlayFile(
            Kind.MAIN, fare.resolveSibling("Old.java"), List.of(), List.of("Old"), deleted));

    assertThat(call("Old")).isEqualTo(10);
    assertThat(overlay().substitutes()).containsOnlyKeys(jar);
    assertThat(overlay().inCopy(jar)).hasFileName("core.jar");
  }

  @Test
  void refusesAClassWithSeveralReleasesInAJar() throws Exception {
    Path fare = project.build("Fare", giving("Fare", "1"));
    project.buildInto(
        project.classes.resolve("META-INF/versions/11"), "new/Fare.java", giving("Fare", "2"));
    project.classPath.set(1, project.jar(project.classes, "shop.jar"));

    assertThatThrownBy(() -> overlay().check(code(fare, "Fare", "")))
        .hasMessage("its class has several releases in one jar");
  }

  @Test
  void runsProcessorsOnlyForAnnotatedCodeAndKeepsTheirClasses() throws Exception {
    project.build("Entity", "@interface Entity {}");
    Path fare = project.build("Fare", giving("Fare", "1"));
    project.describe("-Atext=made").processorPath.add(project.buildProcessor().toFile());

    set(code(fare, "Fare", "@Entity " + giving("Fare", "Made.TEXT")));
    assertThat(call("Fare")).isEqualTo("made");
    assertThat(inCopy(project.classes, "Made.class")).exists();

    set(code(fare, "Fare", giving("Fare", "2")));
    assertThat(inCopy(project.classes, "Made.class")).doesNotExist();
  }

  @Test
  void aFileThatIsNotOnTheClassPathGetsOnlyAStandIn() throws Exception {
    Path label = project.write("data/label.txt", "new");

    set(resource("data/label.txt", "old"));

    assertThat(overlay().substitutes()).containsOnlyKeys(label);
    assertThat(overlay().standIns().get(label)).hasContent("old");
    assertThat(label).hasContent("new");
  }

  /** Neither the folders' names nor the files' contents could tell these apart. */
  @Test
  void theBuildSaysWhereEachFolderOfResourcesGoes() throws Exception {
    Compilation tests =
        new Compilation(project.testClasses.toFile(), List.of(), List.of(), List.of());
    tests.resourceOutputs.put(project.root.resolve("b").toFile(), project.testClasses.toFile());
    project.compilations.add(tests);
    project
        .describe()
        .resourceOutputs
        .put(project.root.resolve("a").toFile(), project.classes.toFile());
    for (String folder : List.of("a", "b", "out/main", "out/checks")) {
      project.write(folder + "/shop/rates.txt", "same");
    }

    set(resource("a/shop/rates.txt", "old"), resource("b/deleted.txt", "back"));

    assertThat(inCopy(project.classes, "shop/rates.txt")).hasContent("old");
    assertThat(inCopy(project.testClasses, "shop/rates.txt")).hasContent("same");
    assertThat(inCopy(project.testClasses, "deleted.txt")).hasContent("back");
  }

  @Test
  void theTestResourcesOfAnotherModuleStayUnseen() throws Exception {
    Path output = project.root.resolve("core/out");
    Compilation tests = new Compilation(output.toFile(), List.of(), List.of(), List.of());
    tests.resourceOutputs.put(project.root.resolve("core/resources").toFile(), output.toFile());
    project.compilations.add(tests);
    for (String folder : List.of("core/resources", "core/out", "out/checks")) {
      project.write(folder + "/log.xml", "same");
    }

    set(resource("core/resources/log.xml", "old"), resource("core/resources/deleted.txt", "back"));

    assertThat(overlay().substitutes()).isEqualTo(overlay().standIns());
  }

  @Test
  void withoutABuildTheContentShowsWhichCopyIsWhose() throws Exception {
    project.write("a/resources/shop.txt", "version=${version}\nrate=2");
    project.write("out/main/shop.txt", "version=7\nrate=2");
    project.write("b/resources/shop.txt", "rate=3");
    project.write("out/checks/shop.txt", "rate=3");
    project.write("conf/shop/other.txt", "new");
    project.write("out/main/shop/other.txt", "new");

    set(
        resource("a/resources/shop.txt", "version=${version}\nrate=20"),
        resource("b/resources/shop.txt", "rate=30"),
        resource("conf/shop/other.txt", "old"));

    assertThat(inCopy(project.classes, "shop.txt")).hasContent("version=7\nrate=20");
    assertThat(inCopy(project.testClasses, "shop.txt")).hasContent("rate=30");
    assertThat(inCopy(project.classes, "shop/other.txt")).hasContent("old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out/main", "out/checks"})
  void withoutABuildADeletedResourceLeavesItsNamesakeAlone(String folder) throws Exception {
    project.write(folder + "/shop.txt", "namesake");
    Path other = folder.equals("out/main") ? project.testClasses : project.classes;

    set(resource("resources/shop.txt", "back"));

    assertThat(inCopy(project.root.resolve(folder), "shop.txt")).hasContent("namesake");
    assertThat(inCopy(other, "shop.txt")).hasContent("back");
  }

  @Test
  void refusesAResourceThatItCannotBuild() throws Exception {
    project.write("resources/stale.txt", "new");
    project.write("out/main/stale.txt", "other");
    project.write("resources/filled.txt", "version=${version}");
    project.write("out/main/filled.txt", "version=7");

    assertThatThrownBy(() -> overlay().check(resource("resources/stale.txt", "old")))
        .hasMessage("its copy on the class path differs from it");
    assertThatThrownBy(() -> overlay().check(resource("resources/filled.txt", "name=${name}")))
        .hasMessage("the build fills in its placeholders");
    assertThat(Files.readString(project.classes.resolve("stale.txt"))).isEqualTo("other");
  }
}
