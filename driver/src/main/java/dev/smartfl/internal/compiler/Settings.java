package dev.smartfl.internal.compiler;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The options for one run of javac, gathered from the build and from the classes that it made. */
public final class Settings {
  /** Which JDK's classes and methods the code may use. */
  public enum Library {
    /** That of the code's release, if the build asks for it or the tests run on an older JDK. */
    AS_BUILT,
    /** That of the code's release, as under {@code --release}. */
    OF_RELEASE,
    /** That of the compiler, as under {@code -source} and {@code -target}. */
    OF_COMPILER
  }

  private static final int OLDEST_RELEASE = 8;
  private static final String PROCESSORS =
      "META-INF/services/javax.annotation.processing.Processor";

  public final List<Path> classPath;
  public Library library = Library.AS_BUILT;
  final Set<Compilation> compilations = new LinkedHashSet<>();
  private final Set<Path> processorPath = new LinkedHashSet<>();
  private final Set<String> processorNames = new LinkedHashSet<>();
  final BuildOutputs outputs;
  private final Set<String> options = new LinkedHashSet<>();
  private int builtRelease;
  private boolean buildUsesRelease;

  public Settings(BuildOutputs outputs) {
    this.outputs = outputs;
    classPath = new ArrayList<>(outputs.jvm.classPath);
  }

  /** Adds the options of one source file, given the top-level classes that it was compiled to. */
  public void add(ClassRoot output, List<String> builtClasses) throws IOException {
    Optional<Compilation> build = outputs.compilationOf(output);
    if (build.isPresent() && compilations.add(build.get())) {
      build.get().classPath.forEach(file -> classPath.add(file.toPath()));
      addArguments(build.get().javacArguments.iterator());
    }
    List<BuiltClass> classes = new ArrayList<>();
    for (String className : builtClasses) {
      for (String file : output.filesOf(className)) {
        BuiltClass.read(output, file).ifPresent(classes::add);
      }
    }
    // A deleted file has no classes, and a class may have no parameters. Its neighbours tell then.
    for (String file : output.classFiles()) {
      if (classes.stream().anyMatch(it -> build.isPresent() || it.hasOrdinaryParameters)) {
        break;
      }
      if (!file.startsWith("META-INF/") && !file.equals("module-info.class")) {
        BuiltClass.read(output, file).ifPresent(classes::add);
      }
    }
    if (!classes.isEmpty()) {
      builtRelease = Math.max(builtRelease, classes.get(0).release);
    }
    if (classes.stream().anyMatch(it -> it.usesPreview)) {
      options.add("--enable-preview");
    }
    if (classes.stream().anyMatch(it -> it.namesParameters)) {
      options.add("-parameters");
    }
  }

  /** Keeps only the arguments that shape the classes. Others could write files or start plugins. */
  private void addArguments(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String argument = arguments.next();
      if (argument.equals("--add-exports") && arguments.hasNext()) {
        argument += "=" + arguments.next();
      }
      if (argument.startsWith("--add-exports=")) {
        // The build may export to its own module, but we compile on the class path.
        options.add("--add-exports=" + argument.split("=", -1)[1] + "=ALL-UNNAMED");
      } else if (argument.matches("(?s)-A.+|-parameters|--enable-preview")) {
        options.add(argument);
      }
      buildUsesRelease |= argument.startsWith("--release");
    }
  }

  /** Runs the annotation processors that made an output, if it had any. */
  public void addProcessors(ClassRoot output) throws IOException {
    Optional<Compilation> build = outputs.compilationOf(output);
    // Where no build says otherwise, those on the class path run, as under a plain javac.
    List<Path> path = outputs.jvm.classPath;
    if (build.isPresent()) {
      path = build.get().processorPath.stream().map(File::toPath).collect(Collectors.toList());
      List<String> arguments = build.get().javacArguments;
      int names = arguments.indexOf("-processor") + 1;
      if (names > 0 && names < arguments.size()) {
        processorNames.addAll(List.of(arguments.get(names).split(",", -1)));
        processorPath.addAll(path);
      }
    }
    for (Path entry : path) {
      if (outputs.rootAt(entry).read(PROCESSORS) != null) {
        processorPath.addAll(path);
        return;
      }
    }
  }

  boolean runsProcessors() {
    return !processorPath.isEmpty();
  }

  /** The Java release to compile for, such as 17. */
  int release() {
    if (builtRelease == 0) {
      return Math.min(outputs.jvm.javaRelease, Runtime.version().feature());
    }
    return Math.max(OLDEST_RELEASE, builtRelease);
  }

  boolean suit(int javacRelease) {
    // A compiler has the preview features of its own release only.
    return options.contains("--enable-preview")
        ? release() == javacRelease
        : release() <= javacRelease;
  }

  List<String> arguments(int javacRelease, Path emptyFolder) {
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-g", "-nowarn", "-implicit:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", joined(classPath), "-sourcepath", emptyFolder.toString()));
    if (runsProcessors()) {
      arguments.addAll(List.of("-processorpath", joined(processorPath)));
      if (!processorNames.isEmpty()) {
        arguments.addAll(List.of("-processor", String.join(",", processorNames)));
      }
    } else {
      // Without a processor path, javac would start the plugins that it finds on the class path.
      arguments.addAll(List.of("-proc:none", "-processorpath", emptyFolder.toString()));
    }
    String release = Integer.toString(release());
    if (limitsLibrary(javacRelease)) {
      arguments.addAll(List.of("--release", release));
    } else {
      arguments.addAll(List.of("-source", release, "-target", release));
    }
    return arguments;
  }

  private boolean limitsLibrary(int javacRelease) {
    // javac refuses --release together with an export from the JDK.
    if (javacRelease == release() || options.stream().anyMatch(it -> it.startsWith("--add-"))) {
      return false;
    }
    if (library == Library.AS_BUILT) {
      return buildUsesRelease || outputs.jvm.javaRelease < javacRelease;
    }
    return library == Library.OF_RELEASE;
  }

  private static String joined(Collection<Path> path) {
    return path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
