package dev.smartfl.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A finished build, with assertions on what its user sees. */
record Build(Project project, int exitStatus, String console, Path reportFolder) {
  record Report(
      String status,
      String model,
      List<Suspect> suspects,
      List<Failure> failures,
      List<Gap> gaps) {}

  record Suspect(String path, int line) {}

  record Failure(String test, boolean reproduced) {}

  record Gap(String kind, String message) {}

  Report report() throws IOException {
    Path json = reportFolder.resolve("report.json");
    assertThat(json).as(console).exists();
    return new Gson().fromJson(Files.readString(json), Report.class);
  }

  Build assertPassed() {
    assertThat(exitStatus).as(console).isZero();
    return this;
  }

  Build assertFailed() {
    assertThat(exitStatus).as(console).isOne();
    return this;
  }

  Build assertStatus(String status) throws IOException {
    assertThat(report().status()).as(console).isEqualTo(status);
    return this;
  }

  /** The sample's fault was located from all its failing tests, and nothing was left out. */
  Build assertLocated() throws IOException {
    return assertLocatedAt(project.sample().rank());
  }

  Build assertLocatedAt(int rank) throws IOException {
    assertShowsTheFaultAt(rank).assertReproduced(project.sample().failingTests());
    assertThat(report().gaps()).as(console).isEmpty();
    return this;
  }

  /** The patch fixes the sample's fault, and has not been applied. */
  Build assertOffersTheFix() throws Exception {
    Sample sample = project.sample();
    assertThat(plainConsole()).contains("A change that makes the tests pass", sample.rightCode());
    assertThat(project.read(sample.faultyFile())).contains(sample.faultyCode());
    Path patch = reportFolder.resolve("fix.patch");
    assertThat(patch).content().contains("+++ b/" + sample.faultyFile(), sample.rightCode());
    ProcessBuilder git = new ProcessBuilder("git", "apply", "--check", patch.toString());
    assertThat(git.directory(project.root().toFile()).start().waitFor()).isZero();
    return this;
  }

  /** The fault is the first suspect for these tests. */
  Build assertLocatedFrom(List<String> failingTests) throws IOException {
    return assertShowsTheFaultAt(1).assertReproduced(failingTests);
  }

  /** These tests failed, by the build's reports as by smartfl's, and again when rerun. */
  Build assertReproduced(List<String> failingTests) throws IOException {
    assertThat(report().failures())
        .as(console)
        .containsExactlyInAnyOrderElementsOf(
            failingTests.stream().map(test -> new Failure(test, true)).toList());
    assertThat(testReports().entrySet())
        .as(console)
        .filteredOn(test -> test.getValue().equals(TestReports.FAILED))
        .extracting(Map.Entry::getKey)
        .containsExactlyInAnyOrderElementsOf(failingTests);
    return this;
  }

  Build assertShowsTheFault() throws IOException {
    return assertShowsTheFaultAt(project.sample().rank());
  }

  Build assertShowsTheFaultAt(int rank) throws IOException {
    assertStatus("ranked");
    Sample sample = project.sample();
    Suspect fault = new Suspect(sample.faultyFile(), project.faultyLine());
    assertThat(report().suspects().indexOf(fault) + 1)
        .as("the fault's rank in %s", console)
        .isEqualTo(rank);
    if (!joinsTheFaultToASuspect()) {
      assertThat(plainConsole()).contains(faultyPlace(), sample.faultyCode());
    }
    assertSays("smartfl/index.html");
    assertThat(reportFolder.resolve("index.html")).exists();
    return this;
  }

  /** Of adjacent lines, the console may name and quote only the best. */
  private boolean joinsTheFaultToASuspect() throws IOException {
    String file = Pattern.quote(Path.of(project.sample().faultyFile()).getFileName().toString());
    int line = project.faultyLine();
    return Pattern.compile("\\(" + file + ":\\d+\\).*\\[lines (\\d+)-(\\d+)\\]")
        .matcher(plainConsole())
        .results()
        .anyMatch(
            lines ->
                Integer.parseInt(lines.group(1)) <= line
                    && line <= Integer.parseInt(lines.group(2)));
  }

  String faultyPlace() throws IOException {
    return Path.of(project.sample().faultyFile()).getFileName() + ":" + project.faultyLine();
  }

  String plainConsole() {
    return console.replaceAll("\u001b\\[[0-9;]*[A-Za-z]", "");
  }

  /** The outcome of each test, as the build itself reported it. */
  Map<String, String> testReports() throws IOException {
    return TestReports.below(project.root());
  }

  Build assertNoReport() throws IOException {
    assertThat(Footprint.filesBelow(reportFolder))
        .as(console)
        .noneMatch(file -> file.getParent().equals(reportFolder));
    return this;
  }

  Build assertSays(String message) {
    assertThat(plainConsole()).containsOnlyOnce(message);
    return this;
  }
}
