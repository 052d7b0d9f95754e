package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.secret.SecretFiles;
import java.util.Arrays;
import java.util.List;

/** Tells {@link SecretFiles} of each file and each entry of a jar before the JDK opens it. */
public final class SecretFileRules {
  private SecretFileRules() {}

  public static List<JdkRule> rules() {
    return Arrays.asList(
        new JdkRule(
            "java/io/(FileInputStream|RandomAccessFile)",
            "open",
            SecretFiles.class,
            "openingFile",
            "Ljava/lang/String;"),
        new JdkRule(
            "sun/nio/fs/\\w*FileSystemProvider",
            "new(Byte|File|AsynchronousFile)Channel",
            SecretFiles.class,
            "openingPath",
            "Ljava/nio/file/Path;"),
        new JdkRule(
            "java/util/zip/ZipFile",
            "getInputStream",
            SecretFiles.class,
            "openingEntry",
            JdkRule.THIS,
            "Ljava/util/zip/ZipEntry;"));
  }
}
