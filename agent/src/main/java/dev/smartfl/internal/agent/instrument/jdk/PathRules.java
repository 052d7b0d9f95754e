package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.sandbox.FileReads;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import java.util.Arrays;
import java.util.List;

/** Lets the agent see, and replace, the paths of the files that a rerun uses. */
public final class PathRules {
  private static final String TEXT = "Ljava/lang/String;";
  private static final String PATH = "Ljava/nio/file/Path;";

  private PathRules() {}

  public static List<JdkRule> rulesForReading() {
    String provider = "sun/nio/fs/\\w*FileSystemProvider";
    String entry = "Ljava/util/zip/ZipEntry;";
    return Arrays.asList(
        new JdkRule(
            "java/io/(FileInputStream|RandomAccessFile)",
            "open",
            FileReads.class,
            "openFile",
            TEXT),
        new JdkRule(provider, "new(Byte|File)Channel", FileReads.class, "openPath", PATH),
        new JdkRule(
            "java/util/zip/ZipFile",
            "getInputStream",
            FileReads.class,
            "openEntry",
            JdkRule.THIS,
            entry));
  }

  /** Makes the JDK turn each path in the project into the same path in its private copy. */
  public static List<JdkRule> rulesForRedirecting() {
    String uri = "Ljava/net/URI;";
    return Arrays.asList(
        redirect("java/io/File", "<init>\\((" + TEXT + ")+\\)V", TEXT),
        redirect("java/io/File", "<init>", uri),
        redirect("sun/nio/fs/\\w*FileSystem", "getPath", TEXT),
        redirect("sun/nio/fs/\\w*FileSystemProvider", "getPath", uri));
  }

  private static JdkRule redirect(String classes, String methods, String parameter) {
    return new JdkRule(classes, methods, ProjectCopy.class, "redirect", parameter);
  }
}
