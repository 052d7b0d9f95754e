package dev.smartfl.internal.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Runs javac, in this JVM if it can, and writes only to a scratch folder. It keeps the jars of the
 * class path open until it is closed, so it does not notice if one of them changes.
 */
public final class Compiler implements Closeable {
  private static final String LOMBOK_CONFIG = "lombok.config";

  private final Path scratch;
  private final BooleanSupplier isCancelled;
  private @Nullable StandardJavaFileManager files;

  public Compiler(Path scratch, BooleanSupplier isCancelled) {
    this.scratch = scratch;
    this.isCancelled = isCancelled;
  }

  public static boolean isInThisJvm() {
    return ToolProvider.getSystemJavaCompiler() != null;
  }

  /** Throws if there is no javac for these settings. */
  public static void require(Settings settings) throws UnsupportedFileException {
    if (!canRunInThisJvm(settings)) {
      JavacProgram.suiting(settings);
    }
  }

  /** Annotation processors are the user's code, which could end this JVM or never return. */
  private static boolean canRunInThisJvm(Settings settings) {
    return isInThisJvm()
        && !settings.runsProcessors()
        && settings.suit(Runtime.version().feature());
  }

  public CompileResult compile(List<Source> sources, Settings settings)
      throws IOException, UnsupportedFileException {
    Path folder = Files.createTempDirectory(scratch, "javac");
    Map<Path, Source> written = new LinkedHashMap<>();
    for (Source source : sources) {
      written.put(write(source, folder.resolve(Integer.toString(written.size()))), source);
    }
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Path generated = Files.createDirectory(folder.resolve("generated"));
    List<String> arguments =
        new ArrayList<>(List.of("-d", classes.toString(), "-s", generated.toString()));
    List<CompileError> errors;
    if (canRunInThisJvm(settings)) {
      arguments.addAll(settings.arguments(Runtime.version().feature(), empty));
      errors = runInThisJvm(arguments, written);
    } else {
      JavacProgram javac = JavacProgram.suiting(settings);
      arguments.addAll(settings.arguments(javac.release, empty));
      errors = javac.run(arguments, written, folder, isCancelled);
    }
    return new CompileResult(errors.isEmpty() ? classesIn(classes) : Map.of(), errors);
  }

  /**
   * Lombok reads a configuration from each folder above a source file, until one tells it to stop.
   * So the file goes below one folder for each of those above the original, which imports it.
   */
  private static Path write(Source source, Path top) throws IOException {
    Path folder = Files.createDirectory(top);
    Path original = Objects.requireNonNull(source.location.getRoot());
    for (Path name : source.location) {
      Path config = original.resolve(LOMBOK_CONFIG);
      if (Files.isRegularFile(config)) {
        folder = Files.createDirectory(folder.resolve("below"));
        Files.writeString(folder.resolve(LOMBOK_CONFIG), "import " + config + "\n");
      }
      original = original.resolve(name);
    }
    return Files.write(folder.resolve(source.fileName), source.text.getBytes(UTF_8));
  }

  private List<CompileError> runInThisJvm(List<String> arguments, Map<Path, Source> written) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (files == null) {
      files = javac.getStandardFileManager(problem -> {}, Locale.ROOT, UTF_8);
    }
    Map<JavaFileObject, Source> units = new LinkedHashMap<>();
    for (Map.Entry<Path, Source> file : written.entrySet()) {
      units.put(files.getJavaFileObjects(file.getKey()).iterator().next(), file.getValue());
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    boolean hasCompiled =
        javac
            .getTask(Writer.nullWriter(), files, diagnostics, arguments, null, units.keySet())
            .call();
    List<CompileError> errors = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
      if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
        errors.add(errorOf(diagnostic, units.get(diagnostic.getSource())));
      }
    }
    if (!hasCompiled && errors.isEmpty()) {
      errors.add(new CompileError("javac crashed"));
    }
    return errors;
  }

  private static CompileError errorOf(Diagnostic<?> diagnostic, @Nullable Source source) {
    String message = diagnostic.getMessage(Locale.ROOT);
    if (source == null || diagnostic.getPosition() == Diagnostic.NOPOS) {
      return new CompileError(message);
    }
    // The diagnostic's own column would count a tab as up to eight.
    int position = (int) diagnostic.getPosition();
    String text = source.text;
    int lineStart =
        Math.max(text.lastIndexOf('\n', position - 1), text.lastIndexOf('\r', position - 1)) + 1;
    String lineText = text.substring(lineStart).lines().findFirst().orElse("");
    int line = (int) diagnostic.getLineNumber();
    return new CompileError(source.location, line, lineText, position - lineStart, message);
  }

  /** A processor's other files are left out: made from only a few sources, they are incomplete. */
  private static Map<String, byte[]> classesIn(Path folder) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    for (String file : new ClassRoot(folder).classFiles()) {
      String name = file.substring(0, file.lastIndexOf('.'));
      classes.put(name, Files.readAllBytes(folder.resolve(file)));
    }
    return classes;
  }

  @Override
  public void close() throws IOException {
    if (files != null) {
      files.close();
    }
  }
}
