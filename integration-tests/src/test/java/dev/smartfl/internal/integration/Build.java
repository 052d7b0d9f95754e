package dev.smartfl.internal.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A finished build, with assertions on what its user sees. */
record Build(Project project, int exitStatus, String console, Path reportFolder) {
  record Report(String status, String model, List<Suspect> suspects, List<Failure> failures) {}

  record Suspect(String path, int line) {}

  record Failure(String test, boolean reproduced) {}

  static Build run(Project project, List<String> command, Path reportFolder)
      throws IOException, InterruptedException {
    Path log = project.root().resolveSibling("console.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(project.root().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // These builds are over before the optimising compiler could pay for itself.
    builder
        .environment()
        .merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (given, ours) -> given + " " + ours);
    Process process = builder.start();
    boolean finished = process.waitFor(5, TimeUnit.MINUTES);
    if (!finished) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    String console = new String(Files.readAllBytes(log), UTF_8);
    assertThat(finished).as("%s finished in time:%n%s", command, console).isTrue();
    return new Build(project, process.exitValue(), console, reportFolder);
  }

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

  /** The failures recurred when rerun, and the fault is among the suspects on the console. */
  Build assertLocated() throws IOException {
    assertStatus("ranked");
    Sample sample = project.sample();
    assertThat(report().failures())
        .as(console)
        .containsExactlyInAnyOrderElementsOf(
            sample.failingTests().stream().map(test -> new Failure(test, true)).toList());
    assertThat(report().suspects().stream().limit(5))
        .as(console)
        .contains(new Suspect(sample.faultyFile(), project.faultyLine()));
    assertThat(console).containsOnlyOnce(sample.faultyCode());
    assertThat(reportFolder.resolve("index.html")).exists();
    return this;
  }

  Build assertNoReport() {
    assertThat(reportFolder.resolve("report.json")).as(console).doesNotExist();
    assertThat(reportFolder.resolve("index.html")).as(console).doesNotExist();
    return this;
  }

  /** The message is there once, and no stack trace passes through smartfl. */
  Build assertSays(String message) {
    assertThat(console).containsOnlyOnce(message).doesNotContain("at dev.smartfl");
    return this;
  }

  Build assertReportFolderLacks(String secret) throws IOException {
    try (Stream<Path> files = Files.walk(reportFolder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1).contains(secret)).as("%s", file).isFalse();
      }
    }
    return this;
  }
}
