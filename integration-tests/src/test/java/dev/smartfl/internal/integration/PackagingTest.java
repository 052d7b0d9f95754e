package dev.smartfl.internal.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the scripts make from a clone of the last commit, used once that clone is gone. */
class PackagingTest extends BuildTest {
  private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  private static final String NATIVE = "dev/smartfl/internal/driver/native/";

  private static Path installed;
  private static Path released;
  private static Path prebuilt;

  @BeforeAll
  static void buildAndDeleteAClone(@TempDir Path work) throws Exception {
    assumeTrue(Files.exists(CHECKOUT.resolve(".git")), "This is not a Git checkout.");
    installed = localRepositoryWithoutSmartfl(work.resolve("installed"));
    released = work.resolve("the release");
    prebuilt = work.resolve("prebuilt");
    String local = "-Dmaven.repo.local=" + installed;
    Path clone = work.resolve("clone");
    run(work, "git", "clone", "--quiet", "file://" + CHECKOUT, clone.toString());
    // Cargo goes by file times, so this spares compiling the library a second time.
    run(work, "find", "clone", "-type", "f", "-exec", "touch", "-t", "200001010000", "{}", "+");
    Path cargo = Files.createDirectories(clone.resolve("target/cargo"));
    run(work, "cp", "-Rp", CHECKOUT.resolve("target/cargo/release").toString(), cargo.toString());

    for (String library : List.of("macos-aarch64/libsmartfl.dylib", "windows-x86_64/smartfl.dll")) {
      Path file = work.resolve("libraries").resolve(library);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "only packed");
    }
    run(
        work,
        "clone/scripts/release",
        "prebuilt",
        "--libraries",
        "libraries",
        local,
        "-Dmaven.javadoc.skip");
    run(work, "clone/scripts/release", "the release", local);
    assertThat(installed.resolve("dev/smartfl/smartfl-driver/" + Project.VERSION)).doesNotExist();
    run(work, "clone/scripts/install", local);
    run(work, "rm", "-rf", clone.toString());
  }

  @Test
  void anInstallLocatesInMavenAndGradle() throws Exception {
    String local = "-Dmaven.repo.local=" + installed;
    locate(Command.locateWith("Maven", project(Sample.SHOP)).with(local));
    Project shop = project(Sample.SHOP).alwaysOnInGradle();
    locate(Command.gradle(shop, Tools.GRADLE).with("smartfl", local));
  }

  @Test
  void aReleaseLocatesInMaven() throws Exception {
    String repository =
        "<pluginRepositories><pluginRepository><id>smartfl</id><url>%s</url></pluginRepository>"
            + "</pluginRepositories><build>";
    Project shop =
        project(Sample.SHOP)
            .replace("pom.xml", "<build>", repository.formatted(released.toUri()))
            .alwaysOnInMaven("");
    Path local = localRepositoryWithoutSmartfl(folder.resolve("local"));
    locate(
        Command.maven(shop, Tools.MAVEN_ON_PATH).with("-B", "test", "-Dmaven.repo.local=" + local));
  }

  @Test
  void aReleaseLocatesInGradleByThePluginsId() throws Exception {
    String repository = "pluginManagement { repositories { maven { url = uri('%s') } } }\n";
    Project shop =
        project(Sample.SHOP)
            .prepend("settings.gradle", repository.formatted(released.toUri()))
            .replace("build.gradle", "id 'java'", "id 'java'\n" + Project.GRADLE_PLUGIN);
    locate(Command.gradle(shop, Tools.GRADLE).with("smartfl"));
  }

  @Test
  void everyArtifactHasSourcesJavadocAndACompletePom() throws IOException {
    for (Path repository : List.of(installed, released)) {
      for (String part : List.of("agent", "driver", "maven-plugin", "gradle-plugin", "server")) {
        assertThat(entriesOf(file(repository, part, "-sources.jar")))
            .anyMatch(name -> name.endsWith(".java"));
        assertThat(entriesOf(file(repository, part, "-javadoc.jar"))).contains("index.html");
        assertThat(Files.readString(file(repository, part, ".pom")))
            .contains("<name>", "<description>", "<licenses>", "<developers>")
            .contains("<url>file://" + CHECKOUT + "</url>", "scm:git:file://" + CHECKOUT + "<")
            .doesNotContain("${", "<parent>");
      }
    }
  }

  @Test
  void theJarCarriesTheLibrariesThatItWasGivenAndNoOthers() throws IOException {
    for (String part : List.of("driver", "server")) {
      assertThat(librariesIn(file(prebuilt, part, ".jar")))
          .containsExactlyInAnyOrder(
              "macos-aarch64/libsmartfl.dylib", "windows-x86_64/smartfl.dll");
      assertThat(librariesIn(file(released, part, ".jar"))).hasSize(1);
    }
  }

  @Test
  void eachJarHasTheLicencesOfWhatItCarries() throws IOException {
    String asm = "INRIA, France Telecom";
    assertThat(licencesIn("agent")).contains(asm).doesNotContain("rayon");
    assertThat(licencesIn("driver"))
        .contains(asm, "picocli", "gson", "rayon")
        .doesNotContain("lsp4j");
    assertThat(licencesIn("server")).contains(asm, "picocli", "rayon", "lsp4j", "gson");
  }

  private static String licencesIn(String part) throws IOException {
    try (ZipFile jar = new ZipFile(file(released, part, ".jar").toFile())) {
      ZipEntry entry = jar.getEntry("META-INF/THIRD-PARTY.txt");
      return new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
    }
  }

  @Test
  void theServerRunsFromItsJarAlone() throws Exception {
    for (Path repository : List.of(installed, released)) {
      String jar = file(repository, "server", ".jar").toString();
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      assertThat(run(folder, java, "-jar", jar, "--version")).contains(Project.VERSION);
    }
  }

  @Test
  void thePluginsCarryNothingOfTheServerAndNoLibraryUnderItsOwnName() throws IOException {
    for (String part : List.of("driver", "maven-plugin", "gradle-plugin")) {
      assertThat(entriesOf(file(released, part, ".jar")))
          .noneMatch(name -> name.matches(".*(internal/server|lsp4j|difflib)/.*|com/google/.*"));
      assertThat(Files.readString(file(released, part, ".pom"))).doesNotContain("smartfl-server");
    }
  }

  private static void locate(Command command) throws Exception {
    String withoutRust =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .filter(entry -> !Files.exists(Path.of(entry, "cargo")) || entry.equals("/usr/bin"))
            .collect(Collectors.joining(File.pathSeparator));
    command.withVariable("PATH", withoutRust).run().assertFailed().assertLocated();
  }

  private static List<String> librariesIn(Path jar) throws IOException {
    return entriesOf(jar).stream()
        .filter(name -> name.startsWith(NATIVE) && !name.endsWith("/"))
        .map(name -> name.substring(NATIVE.length()))
        .toList();
  }

  private static Path file(Path repository, String part, String ending) {
    String name = "smartfl-" + part;
    return repository.resolve(
        Path.of("dev/smartfl", name, Project.VERSION, name + "-" + Project.VERSION + ending));
  }

  private static List<String> entriesOf(Path jar) throws IOException {
    try (ZipFile archive = new ZipFile(jar.toFile())) {
      return archive.stream().map(ZipEntry::getName).toList();
    }
  }

  /** Links to all else in the user's own, so that nothing is downloaded twice. */
  private static Path localRepositoryWithoutSmartfl(Path local) throws IOException {
    Path own = Path.of(System.getProperty("local.repository"));
    linkChildren(own, local, "dev");
    linkChildren(own.resolve("dev"), local.resolve("dev"), "smartfl");
    return local;
  }

  private static void linkChildren(Path from, Path to, String except) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.filter(path -> !path.endsWith(except)).toList()) {
        Files.createSymbolicLink(to.resolve(child.getFileName()), child);
      }
    }
  }

  private static String run(Path folder, String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
