package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.FileChanges;
import dev.smartfl.internal.agent.probe.FileReads;
import java.util.Arrays;
import java.util.List;

/** Tells the agent of each file before the JDK changes or opens it. */
public final class FileWatch {
  private static final String TEXT = "Ljava/lang/String;";
  private static final String PATH = "Ljava/nio/file/Path;";
  private static final String OPTIONS = "Ljava/util/Set;";

  private FileWatch() {}

  public static List<JdkRule> rules() {
    return Arrays.asList(
        rule("java/io/FileOutputStream", "open", "change", TEXT),
        rule("java/io/File", "delete|mkdir|createNewFile", "change", JdkRule.THIS),
        rule("java/io/File", "renameTo", "rename", JdkRule.THIS, "Ljava/io/File;"),
        rule(
            "java/nio/file/Files",
            "newOutputStream|delete|deleteIfExists|createDirectory",
            "change",
            PATH),
        rule("java/nio/file/Files", "newByteChannel", "open", PATH, OPTIONS),
        rule("java/nio/file/Files", "copy", "copy", PATH, PATH),
        rule("java/nio/file/Files", "move", "move", PATH, PATH),
        rule("java/io/RandomAccessFile", "open", "openStore", TEXT, "I"),
        rule("java/nio/channels/FileChannel", "open", "openStore", PATH, OPTIONS));
  }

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

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, FileChanges.class, check, parameters);
  }
}
