package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Called from the JDK before it starts a process. */
public final class ProcessSandbox {
  /**
   * The system's programs that only print a fact about the machine, whatever options they get.
   * Libraries run them as they start, to choose their native code.
   */
  private static final List<String> HARMLESS =
      Arrays.asList(
          "/bin/uname",
          "/usr/bin/uname",
          "/bin/getconf",
          "/usr/bin/getconf",
          "/bin/id",
          "/usr/bin/id");

  private ProcessSandbox() {}

  /** A refusal names only the program, since its arguments may hold secrets. */
  public static void start(String[] command) throws IOException {
    File program = find(command[0]);
    if (program == null) {
      // Libraries look for optional tools in this way, and go on without them.
      throw new IOException("error=2, No such file or directory");
    }
    if (!isHarmless(program)) {
      throw Sandbox.refusal("started the program " + program.getName());
    }
  }

  /**
   * The PATH may reach a program through a link. Its name must match as well, since BusyBox is one
   * file that acts as whichever program it is called.
   */
  private static boolean isHarmless(File program) throws IOException {
    for (String path : HARMLESS) {
      File harmless = new File(path);
      if (program.isAbsolute()
          && program.getName().equals(harmless.getName())
          && program.getCanonicalFile().equals(harmless.getCanonicalFile())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds a program, or returns null if it surely does not exist. Windows has search rules of its
   * own, so there the name is returned as it is.
   */
  private static @Nullable File find(String name) {
    File program = new File(name);
    String path = System.getenv("PATH");
    if (File.separatorChar != '/' || path == null || name.contains("/")) {
      return name.startsWith("/") && File.separatorChar == '/' && !program.exists()
          ? null
          : program;
    }
    for (String folder : path.split(":", -1)) {
      if (!folder.startsWith("/")) {
        return program;
      }
      if (new File(folder, name).exists()) {
        return new File(folder, name);
      }
    }
    return null;
  }
}
