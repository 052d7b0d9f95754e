package dev.smartfl.internal.patch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.DiagnosticListener;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The JDK's compiler, kept from writing: it runs no annotation processor, and makes no file. */
public final class Compiler implements Closeable {
  private static final int MAJOR_VERSION_OFFSET = 7;
  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;
  private static final int OLDEST_LEVEL = 8;

  private final JavaCompiler javac;
  private final StandardJavaFileManager files;
  private List<File> classPath = List.of();

  public Compiler() throws NoPatchException {
    javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new NoPatchException("the Java that runs smartfl has no compiler");
    }
    files = javac.getStandardFileManager(problem -> {}, Locale.ROOT, UTF_8);
  }

  /** The edits that may mean the change, the likeliest first. */
  public List<Edit> edits(String text, Sketch change) throws IOException {
    JavacTask task = task(keeping(new TreeMap<>()), problem -> {}, List.of(), "Source.java", text);
    CompilationUnitTree unit = task.parse().iterator().next();
    SourceText source = new SourceText(text, unit, Trees.instance(task).getSourcePositions());
    return Edits.of(new Line(source, change.line), change);
  }

  /**
   * Compiles at the level of one of the file's classes on the class path.
   *
   * @return the classes by their names with slashes
   */
  public Map<String, byte[]> compile(
      List<File> libraries, String className, String path, String text)
      throws IOException, NoPatchException {
    if (!classPath.equals(libraries)) {
      classPath = libraries;
      files.setLocation(StandardLocation.CLASS_PATH, libraries);
      files.setLocation(StandardLocation.SOURCE_PATH, List.of());
    }
    String level = Integer.toString(levelOf(className));
    List<String> options = List.of("-g", "-parameters", "-source", level, "-target", level);
    Map<String, byte[]> classes = new TreeMap<>();
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    task(keeping(classes), problems, options, path, text).generate();
    for (Diagnostic<?> problem : problems.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) {
        throw new NoPatchException(
            path
                + " does not compile by itself and without annotation processors ("
                + problem.getMessage(Locale.ROOT).lines().findFirst().orElse("")
                + ")");
      }
    }
    return classes;
  }

  private int levelOf(String className) throws IOException, NoPatchException {
    JavaFileObject compiled =
        files.getJavaFileForInput(
            StandardLocation.CLASS_PATH, className.replace('/', '.'), JavaFileObject.Kind.CLASS);
    if (compiled == null) {
      throw new NoPatchException("its class is not on the tests' class path");
    }
    try (InputStream in = compiled.openInputStream()) {
      byte[] header = Arrays.copyOf(in.readNBytes(8), 8);
      int level = (header[MAJOR_VERSION_OFFSET] & 0xFF) - MAJOR_VERSION_OF_JAVA_0;
      int own = Runtime.version().feature();
      if (level > own) {
        throw new NoPatchException(
            "its class is for Java " + level + ", and smartfl runs on " + own);
      }
      return Math.max(OLDEST_LEVEL, level);
    }
  }

  private JavacTask task(
      JavaFileManager manager,
      DiagnosticListener<JavaFileObject> problems,
      List<String> options,
      String path,
      String text) {
    JavaFileObject source =
        new SimpleJavaFileObject(new File(path).toURI(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    List<String> all = new ArrayList<>(List.of("-proc:none", "-implicit:none", "-nowarn"));
    all.addAll(options);
    return (JavacTask)
        javac.getTask(Writer.nullWriter(), manager, problems, all, null, List.of(source));
  }

  private JavaFileManager keeping(Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(new File(name).toURI(), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name.replace('.', '/'), toByteArray());
              }
            };
          }
        };
      }

      /** A library's compiler plugin could start by itself, and write. */
      @Override
      public <S> ServiceLoader<S> getServiceLoader(Location location, Class<S> service) {
        return ServiceLoader.load(service, ClassLoader.getPlatformClassLoader());
      }

      @Override
      public ClassLoader getClassLoader(Location location) {
        return ClassLoader.getPlatformClassLoader();
      }
    };
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
