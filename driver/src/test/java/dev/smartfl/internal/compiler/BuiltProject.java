package dev.smartfl.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/**
 * A small project that a test builds by hand, with what a build and a test JVM would tell of it.
 */
public final class BuiltProject {
  public final Path root;
  public final Path scratch;
  public final Path classes;
  public final Path testClasses;
  public final List<Path> classPath = new ArrayList<>();
  public final List<Path> mainOutputs = new ArrayList<>();
  public final List<Compilation> compilations = new ArrayList<>();
  public Path javaHome = Path.of(System.getProperty("java.home"));
  public int javaRelease = Runtime.version().feature();

  public BuiltProject(Path folder) throws IOException {
    root = Files.createDirectories(folder.resolve("my shop")).toRealPath();
    scratch = Files.createDirectories(folder.resolve("scratch"));
    classes = Files.createDirectories(root.resolve("out/main"));
    testClasses = Files.createDirectories(root.resolve("out/checks"));
    classPath.addAll(List.of(testClasses, classes));
    mainOutputs.add(classes);
  }

  public Path write(String path, String text) throws IOException {
    Path file = root.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Writes a source of the main code, and compiles it. */
  public Path build(String className, String text, String... options) throws IOException {
    return buildInto(classes, "src/" + className + ".java", text, options);
  }

  public Path buildInto(Path output, String path, String text, String... options)
      throws IOException {
    Path source = write(path, text);
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-Xlint:-options"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-d", output.toString(), "-cp"));
    arguments.add(
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    arguments.addAll(List.of(options));
    arguments.add(source.toString());
    run("javac", arguments.toArray(new String[0]));
    return source;
  }

  public Path jar(Path folder, String path) {
    Path jar = root.resolve(path);
    run("jar", "cf", jar.toString(), "-C", folder.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** Has the build say that it compiles the main code with these arguments. */
  public Compilation describe(String... javacArguments) {
    Compilation build =
        new Compilation(classes.toFile(), List.of(), List.of(), List.of(javacArguments));
    compilations.add(build);
    return build;
  }

  /**
   * Builds a processor for all annotations. It generates a class {@code Made}, whose constant
   * {@code TEXT} is the option {@code text}. With the option {@code hang} it never returns.
   */
  public Path buildProcessor() throws IOException {
    Path folder = root.resolve("processor");
    buildInto(
        folder,
        "tools/Maker.java",
        String.join(
            "\n",
            "import java.util.Set;",
            "import javax.annotation.processing.*;",
            "import javax.lang.model.element.TypeElement;",
            "@SupportedAnnotationTypes(\"*\") @SupportedOptions({\"text\", \"hang\"})",
            "public class Maker extends AbstractProcessor {",
            "  boolean isDone;",
            "  public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {",
            "    if (isDone) return false;",
            "    isDone = true;",
            "    try (var out = processingEnv.getFiler().createSourceFile(\"Made\").openWriter()) {",
            "      if (processingEnv.getOptions().containsKey(\"hang\")) Thread.sleep(Long.MAX_VALUE);",
            "      String text = processingEnv.getOptions().get(\"text\");",
            "      out.write(\"class Made { static final String TEXT = \\\"\" + text + \"\\\"; }\");",
            "    } catch (Exception e) { throw new IllegalStateException(e); }",
            "    return false;",
            "  }",
            "}"));
    write("processor/META-INF/services/javax.annotation.processing.Processor", "Maker");
    return folder;
  }

  public BuildOutputs outputs() {
    return new BuildOutputs(
        new TestJvm(javaHome, javaRelease, classPath, mainOutputs, List.of(testClasses)),
        compilations);
  }

  /** Loads a class that the compiler made. */
  public static Class<?> load(Map<String, byte[]> classes, String name) throws Exception {
    return new ClassLoader(ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String wanted) {
        byte[] bytes = Objects.requireNonNull(classes.get(wanted.replace('.', '/')), wanted);
        return defineClass(wanted, bytes, 0, bytes.length);
      }
    }.loadClass(name);
  }

  /** Calls a class's static method {@code get()} on a class path. */
  public static Object call(List<Path> classPath, String className) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    try (var loader = new URLClassLoader(urls.toArray(new URL[0]), null)) {
      return loader.loadClass(className).getMethod("get").invoke(null);
    }
  }
}
