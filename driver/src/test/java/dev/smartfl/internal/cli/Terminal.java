package dev.smartfl.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the built jar as a user would, in a working folder and a temporary folder of its own. */
final class Terminal {
  /** Only ends a hang. */
  private static final int PATIENCE_MINUTES = 5;

  final Path folder;
  final Path temporaryFolder;
  final Path out;
  final Map<String, String> environment = new HashMap<>();
  final List<String> jvmArguments = new ArrayList<>();
  Path jar = Path.of(System.getProperty("built.jar"));
  String model = "paper";

  Terminal(Path folder) throws IOException {
    this.folder = folder;
    temporaryFolder = Files.createDirectories(folder.resolve("tmp"));
    out = folder.resolve("out");
  }

  /** {@code smartfl run} on the shared JUnit 4 shop's test class of that name. */
  Exit run(String test, String... options) throws IOException {
    return run(Shop.withJUnit4(), Shop.withJUnit4().junit4(test), options);
  }

  Exit run(Shop shop, List<String> command, String... options) throws IOException {
    List<String> words = ranking("run", out, options);
    words.addAll(List.of("--classes", shop.classes.toString(), "--"));
    words.addAll(command);
    return smartfl(words);
  }

  /** {@code smartfl agent}, then the tests with the flag that it printed. */
  Exit record(Shop shop, String... tests) throws IOException {
    Exit agent = smartfl("agent", "--classes", shop.classes.toString(), "--out", out.toString());
    List<String> command = shop.junit4(tests);
    command.add(1, agent.output.strip());
    return execute(command);
  }

  Exit locate(Path from, Path to, String... options) throws IOException {
    List<String> words = ranking("locate", to, options);
    words.addAll(List.of("--from", from.toString()));
    return smartfl(words);
  }

  private List<String> ranking(String command, Path to, String... options) {
    List<String> words = new ArrayList<>(List.of(command, "--model", model));
    words.addAll(List.of("--sources", Shop.SOURCES.resolve("main").toString()));
    words.addAll(List.of("--out", to.toString()));
    words.addAll(List.of(options));
    return words;
  }

  Exit smartfl(String... words) throws IOException {
    return smartfl(List.of(words));
  }

  Exit smartfl(List<String> words) throws IOException {
    List<String> command = new ArrayList<>(List.of(Shop.JAVA, "-XX:TieredStopAtLevel=1"));
    command.add("-Djava.io.tmpdir=" + temporaryFolder);
    command.addAll(jvmArguments);
    command.addAll(List.of("-jar", jar.toString()));
    command.addAll(words);
    return execute(command);
  }

  Exit execute(List<String> command) throws IOException {
    Path output = folder.resolve("output.txt");
    Path errors = folder.resolve("errors.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM announces these on standard error.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.environment().putAll(environment);
    Process process =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError("This did not end: " + command);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      process.destroy();
    }
    return new Exit(process.exitValue(), Files.readString(output), Files.readString(errors));
  }

  Report report() throws IOException {
    return Report.in(out);
  }

  /** Each run so far of a test that notes its runs. */
  List<String> runs() throws IOException {
    Path file = folder.resolve("runs.txt");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }
}
