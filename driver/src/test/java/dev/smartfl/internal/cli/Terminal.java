package dev.smartfl.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.condition.OS;

/** Runs the built jar as a user would, in a working folder and a temporary folder of its own. */
final class Terminal {
  /** Only ends a hang. */
  private static final int PATIENCE_MINUTES = 5;

  /** Under Wine, a process that has ended holds its files for some milliseconds more. */
  private static final int RELEASE_MILLIS = 200;

  final Path folder;
  final Path temporaryFolder;
  final Path out;
  private final Path output;
  private final Path errors;
  final Map<String, String> environment = new HashMap<>();
  final List<String> jvmArguments = new ArrayList<>();

  /** A command that smartfl's own is passed to. */
  final List<String> wrapper = new ArrayList<>();

  Path jar = Path.of(System.getProperty("built.jar"));

  /** Unless a test names a model, it gets the shipped one without experiments. */
  @Nullable String model;

  private boolean allowsReruns;

  Terminal(Path folder) throws IOException {
    this.folder = folder;
    temporaryFolder = Files.createDirectories(folder.resolve("tmp"));
    out = folder.resolve("out");
    output = folder.resolve("output.txt");
    errors = folder.resolve("errors.txt");
  }

  /** {@code smartfl run} on the shared JUnit 4 shop's test class of that name. */
  Exit run(String test, String... options) throws IOException {
    return run(Shop.withJUnit4(), Shop.withJUnit4().junit4(test), options);
  }

  Exit run(Shop shop, List<String> command, String... options) throws IOException {
    return finish(startRun(shop, command, options));
  }

  Process startRun(Shop shop, List<String> command, String... options) throws IOException {
    List<String> words = ranking("run", shop.mainSources, out, options);
    words.addAll(List.of("--classes", shop.classes.toString(), "--"));
    words.addAll(command);
    return start(smartflCommand(words));
  }

  /** {@code smartfl agent}, then the tests with the flag that it printed. */
  Exit record(Shop shop, String... tests) throws IOException {
    Exit agent = smartfl("agent", "--classes", shop.classes.toString(), "--out", out.toString());
    List<String> command = shop.junit4(tests);
    command.add(1, agent.output.strip());
    return execute(command);
  }

  Exit locate(Path from, Path to, String... options) throws IOException {
    List<String> words = ranking("locate", Shop.SOURCES.resolve("main"), to, options);
    words.addAll(List.of("--from", from.toString()));
    return smartfl(words);
  }

  private List<String> ranking(String command, Path sources, Path to, String... options) {
    List<String> words =
        new ArrayList<>(List.of(command, model == null ? "--experiments=0" : "--model=" + model));
    words.addAll(List.of("--sources", sources.toString()));
    words.addAll(List.of("--out", to.toString()));
    // On Windows, Java would replace a star that stands alone with the names of files.
    words.addAll(allowsReruns ? List.of("--rerun=*") : List.of());
    words.addAll(List.of(options));
    return words;
  }

  Exit smartfl(String... words) throws IOException {
    return smartfl(List.of(words));
  }

  Exit smartfl(List<String> words) throws IOException {
    return execute(smartflCommand(words));
  }

  private List<String> smartflCommand(List<String> words) {
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(List.of(Shop.JAVA, "-XX:TieredStopAtLevel=1"));
    command.add("-Djava.io.tmpdir=" + temporaryFolder);
    command.addAll(jvmArguments);
    command.addAll(List.of("-jar", jar.toString()));
    command.addAll(words);
    return command;
  }

  Exit execute(List<String> command) throws IOException {
    return finish(start(command));
  }

  Process start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM announces these on standard error.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.environment().putAll(environment);
    return builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
  }

  Exit finish(Process process) throws IOException {
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError("This did not end: " + process.info());
      }
      if (OS.WINDOWS.isCurrentOs()) {
        Thread.sleep(RELEASE_MILLIS);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      process.destroy();
    }
    return new Exit(process.exitValue(), read(output), read(errors));
  }

  String errorsSoFar() throws IOException {
    return read(errors);
  }

  private static String read(Path printed) throws IOException {
    return OS.WINDOWS.isCurrentOs()
        ? Files.readString(printed, Charset.defaultCharset()).replace("\r\n", "\n")
        : Files.readString(printed);
  }

  /** One shell command that runs several in turn, and exits as the last one does. */
  @SafeVarargs
  static List<String> script(List<String>... commands) {
    StringBuilder script = new StringBuilder();
    for (List<String> command : commands) {
      command.forEach(word -> script.append(" '").append(word.replace("'", "'\\''")).append("'"));
      script.append("\n");
    }
    return List.of("sh", "-c", script.toString());
  }

  /** A file that is missing, or goes while it is read, means not yet. */
  static void await(Callable<Boolean> condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (System.nanoTime() < deadline) {
      try {
        Thread.sleep(50);
        if (condition.call()) {
          return;
        }
      } catch (IOException | UncheckedIOException notYet) {
        // The next round looks again.
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
    throw new AssertionError("What the test waited for did not happen");
  }

  /** Every JVM that smartfl starts or joins has this terminal's folder in its command line. */
  List<String> leftoverProcesses() {
    return ProcessHandle.allProcesses()
        .flatMap(process -> process.info().commandLine().stream())
        .filter(line -> line.contains(folder.toString()))
        .collect(Collectors.toList());
  }

  /** Windows cannot delete the native library, which later runs use again. */
  List<Path> leftoverFiles() throws IOException {
    List<Path> files = FileTree.files(temporaryFolder);
    files.removeIf(file -> file.endsWith("smartfl.dll"));
    return files;
  }

  Report report() throws IOException {
    return Report.in(out);
  }

  /** From now on tests run again outside the sandbox, where {@link #runs} sees them. */
  void allowReruns() {
    allowsReruns = true;
  }

  /** Each run so far of a test that notes its runs. */
  List<String> runs() throws IOException {
    if (!allowsReruns) {
      throw new IllegalStateException("a rerun in the sandbox would go uncounted");
    }
    Path file = folder.resolve("runs.txt");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }
}
