package dev.smartfl.internal.undo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of the compiler, set up as the build's was, that writes only to a scratch folder. */
public final class Javac {
  /** Runs a program in a folder, and gives its output if it fails. */
  public interface Launcher {
    Optional<String> run(Path program, List<String> arguments, Path folder) throws IOException;
  }

  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;
  private static final int OLDEST_LEVEL = 8;

  private final TestJvm jvm;
  private final Set<Path> furtherLibraries = new LinkedHashSet<>();
  private final Set<Path> processors = new LinkedHashSet<>();
  private final Set<List<String>> buildsArguments = new LinkedHashSet<>();
  private int level;
  private boolean usesPreview;
  private boolean keepsParameterNames;

  Javac(TestJvm jvm) {
    this.jvm = jvm;
  }

  /** Takes a class file that the build made. */
  void imitate(byte[] compiled) {
    if (compiled != null && compiled.length > 8) {
      level = Math.max(level, (compiled[7] & 0xFF) - MAJOR_VERSION_OF_JAVA_0);
      usesPreview |= compiled[4] != 0;
      keepsParameterNames |= new String(compiled, ISO_8859_1).contains("MethodParameters");
    }
  }

  void imitate(Compilation build) {
    build.classPath.forEach(file -> furtherLibraries.add(file.toPath()));
    buildsArguments.add(build.arguments);
  }

  void addProcessors(Collection<Path> path) {
    processors.addAll(path);
  }

  void requireCompiler() throws NotLaidException {
    if (!canRunHere() && !Files.exists(program())) {
      throw new NotLaidException(
          level > Runtime.version().feature()
              ? "its class is for Java " + level + ", and no compiler for that is at hand"
              : "neither the Java that runs smartfl nor that of the tests has a compiler");
    }
  }

  /** Processors are the user's code, which must not run in the build's JVM on our account. */
  private boolean canRunHere() {
    return processors.isEmpty()
        && ToolProvider.findFirst("javac").isPresent()
        && (usesPreview
            ? level == Runtime.version().feature()
            : level <= Runtime.version().feature());
  }

  /** That of the tests' JDK, whose own folder on Java 8 is {@code jre}, or else of this one. */
  private Path program() {
    String name = File.separatorChar == '\\' ? "bin/javac.exe" : "bin/javac";
    Path own = Path.of(System.getProperty("java.home"));
    return Stream.of(jvm.javaHome, jvm.javaHome.resolve("..").normalize())
        .map(home -> home.resolve(name))
        .filter(Files::exists)
        .findFirst()
        .orElse((level <= Runtime.version().feature() ? own : jvm.javaHome).resolve(name));
  }

  /** Leaves the classes in the folder's {@code classes}. Gives the errors, if there are any. */
  Optional<String> compile(
      List<Path> sources, UnaryOperator<Path> inCopy, Path folder, Launcher launcher)
      throws IOException, NotLaidException {
    requireCompiler();
    List<Path> libraries = new ArrayList<>(jvm.classPath);
    libraries.addAll(furtherLibraries);
    libraries.replaceAll(inCopy);
    Path nothing = Files.createDirectories(folder.resolve("empty"));
    List<String> arguments = new ArrayList<>(List.of("-g", "-nowarn", "-implicit:none"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-sourcepath", nothing.toString()));
    arguments.addAll(List.of("-d", Files.createDirectories(folder.resolve("classes")).toString()));
    arguments.addAll(List.of("-s", Files.createDirectories(folder.resolve("made")).toString()));
    arguments.addAll(List.of("-cp", joined(libraries)));
    // With no path of its own, the compiler would start the plugins on the class path.
    arguments.addAll(
        List.of("-processorpath", joined(processors.isEmpty() ? Set.of(nothing) : processors)));
    buildsArguments.forEach(arguments::addAll);
    arguments.addAll(levelArguments(arguments));
    sources.forEach(source -> arguments.add(source.toString()));
    if (!canRunHere()) {
      return launcher.run(program(), arguments, folder);
    }
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream printer = new PrintStream(output, true, UTF_8);
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    int status = javac.run(printer, printer, arguments.toArray(new String[0]));
    return status == 0 ? Optional.empty() : Optional.of(output.toString(UTF_8));
  }

  private List<String> levelArguments(List<String> others) {
    String number =
        Integer.toString(
            level == 0
                ? Math.min(jvm.javaRelease, Runtime.version().feature())
                : Math.max(OLDEST_LEVEL, level));
    // A newer JDK's methods would not be there when the tests run.
    boolean needsOlderLibrary =
        canRunHere()
            && jvm.javaRelease < Runtime.version().feature()
            && others.stream().noneMatch(argument -> argument.startsWith("--add-exports"));
    List<String> arguments =
        new ArrayList<>(
            needsOlderLibrary
                ? List.of("--release", number)
                : List.of("-source", number, "-target", number));
    if (usesPreview) {
      arguments.add("--enable-preview");
    }
    if (keepsParameterNames) {
      arguments.add("-parameters");
    }
    if (processors.isEmpty()) {
      arguments.add("-proc:none");
    }
    return arguments;
  }

  private static String joined(Collection<Path> path) {
    return path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
