package dev.smartfl.miner;

import com.sun.source.util.JavacTask;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Parses and compiles one file in memory. */
final class Javac {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, null, null);

  private Javac() {}

  static JavacTask parser(String path, List<String> lines) {
    return task(FILES, List.of("-proc:none"), path, lines);
  }

  /** The file's classes by name, or nothing if it does not compile. */
  static Optional<Map<String, byte[]>> compile(Source source, List<String> classPath, int level) {
    Map<String, byte[]> classes = new HashMap<>();
    JavaFileManager memory =
        new ForwardingJavaFileManager<>(FILES) {
          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:///" + name), kind) {
              @Override
              public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                  @Override
                  public void close() {
                    classes.put(name, toByteArray());
                  }
                };
              }
            };
          }
        };
    String path = String.join(File.pathSeparator, classPath);
    List<String> options =
        List.of("-proc:none", "-g", "-source", "" + level, "-target", "" + level, "-cp", path);
    boolean compiled = task(memory, options, source.path, source.lines).call();
    return compiled ? Optional.of(classes) : Optional.empty();
  }

  private static JavacTask task(
      JavaFileManager files, List<String> options, String path, List<String> lines) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///" + path), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return String.join("\n", lines);
          }
        };
    return (JavacTask)
        COMPILER.getTask(Writer.nullWriter(), files, ignored -> {}, options, null, List.of(file));
  }
}
