package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.FileChanges;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Saves what a rerun's reporters, frameworks and other libraries are about to overwrite, so that
 * the driver can put it back. What the project's own code writes is a test's side effect, and
 * stays.
 */
final class FileKeeper implements FileChanges.Listener {
  private static final String[] RUNTIMES = {
    "java.",
    "javax.",
    "jdk.",
    "sun.",
    "com.sun.",
    "kotlin.",
    "scala.",
    "groovy.",
    "org.codehaus.groovy.",
    "dev.smartfl.internal.agent.probe.FileChanges",
    FileKeeper.class.getName()
  };

  /** The frames under which the project's own code is a reporter. */
  private static final Pattern REPORTING =
      Pattern.compile(
          "org\\.junit\\.platform\\.launcher\\.core\\.\\w*TestExecutionListener.*"
              + "|org\\.junit\\.runner\\.notification\\..*"
              + "|org\\.junit\\.rules\\.TestWatcher\\.\\w+Quietly"
              + "|io\\.cucumber\\.core\\.(eventbus|plugin)\\..*"
              + "|dev\\.smartfl\\..*\\.Listeners\\.create"
              + "|.*\\.(onTest(Start|Success|Failure|Skipped)|on(Execution)?Finish|generateReport"
              + "|test(Successful|Failed|Aborted))");

  private final long startMillis = System.currentTimeMillis();
  private final Set<File> seen = new HashSet<>();
  private final Set<File> stores = new HashSet<>();
  private final Scope scope;
  private final File folder;
  private final DataOutputStream list;
  private int count;

  /**
   * Each entry of the list is a kind and a path. A kept file's copy is named by its entry's index.
   */
  FileKeeper(Scope scope, File folder) throws IOException {
    this.scope = scope;
    this.folder = folder.getCanonicalFile();

    list =
        new DataOutputStream(
            new BufferedOutputStream(new FileOutputStream(new File(folder, "list"))));
  }

  @Override
  public synchronized void changing(File name, boolean isStore) {
    try {
      File file = name.getCanonicalFile();
      if (isStore && stores.add(file)) {
        add("store", file);
      }
      if (seen.add(file) && !isStore && !file.getParentFile().equals(folder) && isLibrarysDoing()) {
        keep(file);
      }
    } catch (IOException e) {
      // The file is then as the rerun leaves it.
    }
  }

  private void keep(File file) throws IOException {
    if (!file.exists()) {
      add("new", file);
    } else if (file.isFile() && file.lastModified() <= startMillis) {
      // One that has changed since was made by this JVM in some other way, or is another program's.
      try {
        Files.copy(
            file.toPath(),
            new File(folder, Integer.toString(count)).toPath(),
            StandardCopyOption.COPY_ATTRIBUTES);
        add("kept", file);
      } catch (IOException e) {
        add("lost", file);
      }
    }
  }

  private void add(String kind, File file) throws IOException {
    list.writeUTF(kind);
    list.writeUTF(file.getPath());
    list.flush();
    count++;
  }

  private boolean isLibrarysDoing() {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    int first = 0;
    while (first < stack.length && isOfRuntime(stack[first].getClassName())) {
      first++;
    }
    // The JDK's own threads do as they were told earlier, such as to delete a file on exit.
    if (first == stack.length || stack[first].getClassName().startsWith("dev.smartfl.internal.")) {
      return false;
    }
    if (scope.roleOf(stack[first].getClassName().replace('.', '/')) == Role.LIBRARY) {
      return true;
    }
    for (StackTraceElement frame : stack) {
      if (REPORTING.matcher(frame.getClassName() + "." + frame.getMethodName()).matches()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOfRuntime(String className) {
    for (String prefix : RUNTIMES) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
