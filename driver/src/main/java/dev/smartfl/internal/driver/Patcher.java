package dev.smartfl.internal.driver;

import dev.smartfl.internal.patch.Compiler;
import dev.smartfl.internal.patch.Edit;
import dev.smartfl.internal.patch.NoPatchException;
import dev.smartfl.internal.patch.Sketch;
import java.io.File;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;

/** Answers the native library's requests for source edits and for their classes. */
final class Patcher {
  private static final String SEPARATOR = "\0";

  private Compiler compiler;

  /** Takes a file's text and the words of a {@link Sketch}. Gives each edit's bounds and text. */
  String edits(String[] words) {
    Sketch change = new Sketch(Integer.parseInt(words[1]), words[2], words[3], words[4], words[5]);
    return answer(
        fields -> {
          for (Edit edit : compiler.edits(words[0], change)) {
            fields.add(Integer.toString(edit.start)).add(Integer.toString(edit.end)).add(edit.text);
          }
        });
  }

  /**
   * Takes a JVM's folder, a class, its source's path and text. Gives each class's name and bytes.
   */
  String compile(String[] words) {
    return answer(
        fields -> {
          List<File> libraries = LaunchRecord.read(NativePaths.decode(words[0])).libraries();
          compiler
              .compile(libraries, words[1], words[2], words[3])
              .forEach(
                  (name, bytes) -> fields.add(name).add(Base64.getEncoder().encodeToString(bytes)));
        });
  }

  private interface Work {
    void fill(StringJoiner fields) throws IOException, NoPatchException, SmartflException;
  }

  private synchronized String answer(Work work) {
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      return "the Java that runs smartfl has no compiler";
    }
    try {
      compiler = compiler == null ? new Compiler() : compiler;
      StringJoiner fields = new StringJoiner(SEPARATOR, "=", "");
      work.fill(fields);
      return fields.toString();
    } catch (NoPatchException e) {
      return e.getMessage();
    } catch (IOException
        | SmartflException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      return "the compiler failed (" + e + ")";
    }
  }

  /** Lets go of the jars, which a build's daemon would otherwise keep open. */
  synchronized void close(Log log) {
    try {
      if (compiler != null) {
        compiler.close();
      }
    } catch (IOException e) {
      log.debug("The compiler could not be closed: " + e);
    }
    compiler = null;
  }
}
