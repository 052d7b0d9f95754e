package dev.smartfl.internal.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JDK's javac, run as a process of its own. */
final class JavacProgram {
  private static final long POLL_MILLIS = 100;

  /**
   * An error is a heading, the line of source, a caret below it, and indented details. The form of
   * -XDrawDiagnostics has no message that a user could read, and does not tell namesakes apart.
   */
  private static final Pattern ERROR =
      Pattern.compile(
          "(?m)^(?<source>\\d+)[/\\\\].*\\.java:(?<line>\\d+): error: (?<heading>.*)\\R"
              + "(?<text>.*)\\R(?<indent>[ \\t]*)\\^(?<details>(?:\\R .*)*+)");

  private final Path path;
  final int release;

  private JavacProgram(Path path, int release) {
    this.path = path;
    this.release = release;
  }

  private static JavacProgram in(Path javaHome, int release) {
    String name = File.separatorChar == '\\' ? "bin/javac.exe" : "bin/javac";
    return new JavacProgram(javaHome.resolve(name), release);
  }

  /** Processors often work only on some JDKs, so the build's and the tests' come before ours. */
  static JavacProgram suiting(Settings settings) throws UnsupportedFileException {
    List<JavacProgram> all = new ArrayList<>();
    for (Compilation build : settings.compilations) {
      if (build.javac != null) {
        all.add(new JavacProgram(build.javac.toPath(), build.javacRelease));
      }
    }
    TestJvm jvm = settings.outputs.jvm;
    all.add(in(jvm.javaHome, jvm.javaRelease));
    // The home of Java 8 is a folder inside its JDK.
    if (jvm.javaHome.endsWith("jre")) {
      all.add(in(jvm.javaHome.resolve("..").normalize(), jvm.javaRelease));
    }
    all.add(in(Path.of(System.getProperty("java.home")), Runtime.version().feature()));
    all.removeIf(javac -> !Files.exists(javac.path));
    for (JavacProgram javac : all) {
      if (settings.suit(javac.release)) {
        return javac;
      }
    }
    throw new UnsupportedFileException(
        all.isEmpty()
            ? "neither the Java that runs smartfl nor that of the tests has a compiler"
            : "its class is for Java "
                + settings.release()
                + ", and no compiler for that is at hand");
  }

  /** Each source must lie below a subfolder of the folder that is named for its index. */
  List<CompileError> run(
      List<String> options, Map<Path, Source> written, Path folder, BooleanSupplier isCancelled)
      throws IOException {
    List<String> arguments = new ArrayList<>(options);
    written.keySet().forEach(file -> arguments.add(folder.relativize(file).toString()));
    ArgumentFile.write(folder.resolve("arguments"), arguments, UTF_8);
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                path.toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-J-Duser.language=en",
                // javac reads an argument file in its default charset, which differs between JDKs.
                "-J-Dfile.encoding=UTF-8",
                "-J-Dstderr.encoding=UTF-8",
                "@arguments")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (await(process, isCancelled) == 0) {
      return List.of();
    }
    return errorsIn(new String(Files.readAllBytes(output), UTF_8), List.copyOf(written.values()));
  }

  private static int await(Process process, BooleanSupplier isCancelled) throws IOException {
    try {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (isCancelled.getAsBoolean()) {
          throw new IOException("the compiler was cancelled or ran out of time");
        }
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
    }
  }

  private static List<CompileError> errorsIn(String output, List<Source> sources) {
    List<CompileError> errors = new ArrayList<>();
    for (Matcher error = ERROR.matcher(output); error.find(); ) {
      errors.add(
          new CompileError(
              sources.get(Integer.parseInt(error.group("source"))).location,
              Integer.parseInt(error.group("line")),
              error.group("text"),
              error.group("indent").length(),
              error.group("heading") + error.group("details")));
    }
    return errors.isEmpty() ? List.of(new CompileError(output.strip())) : errors;
  }
}
