package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.FileGuard;
import java.util.Arrays;
import java.util.List;

/** Puts {@link FileGuard} on the JDK's ways to change a file. */
final class FileGuards {
  private static final String TEXT = "Ljava/lang/String;";
  private static final String FILE = "Ljava/io/File;";
  private static final String PATH = "Ljava/nio/file/Path;";
  private static final String OPTIONS = "Ljava/util/Set;";
  private static final String DESCRIPTOR = "Ljava/io/FileDescriptor;";
  private static final String BUFFER = "Ljava/nio/ByteBuffer;";
  private static final String OWN_DESCRIPTOR = JdkRule.field("fd", DESCRIPTOR);
  private static final String OWN_PATH = JdkRule.field("path", TEXT);

  private static final String PROVIDER = "sun/nio/fs/\\w*FileSystemProvider";
  private static final String DIRECTORY = "sun/nio/fs/\\w*SecureDirectoryStream";
  private static final String PLAIN_VIEWS =
      "(UnixFileAttributeViews\\$(Basic|Posix)|LinuxDosFileAttributeView)";
  private static final String WINDOWS_VIEWS = "WindowsFileAttributeViews\\$(Basic|Dos)";
  private static final String CHANNEL = "sun/nio/ch/FileChannelImpl";
  private static final String WRITES = "write|implWrite|truncate|transferFrom";

  private FileGuards() {}

  /** A rule that drops a write comes before the one that would refuse it. */
  static List<JdkRule> rules() {
    return Arrays.asList(
        rule("java/io/FileOutputStream", "open", "openStream", OWN_DESCRIPTOR, TEXT, "Z"),
        rule("java/io/FileOutputStream", "write", "dropsWrite", OWN_DESCRIPTOR),
        rule("java/io/FileOutputStream", "write", "write", OWN_DESCRIPTOR),
        rule("java/io/RandomAccessFile", "open", "openRandomAccess", OWN_DESCRIPTOR, TEXT, "I"),
        rule("java/io/RandomAccessFile", "write.*|setLength", "write", OWN_DESCRIPTOR),
        rule("java/io/File", "delete.*|createNewFile|set.*", "change", OWN_PATH),
        rule("java/io/File", "mkdir", "makeFolder", OWN_PATH),
        rule("java/io/File", "renameTo", "move", OWN_PATH, FILE),
        rule("java/io/File", "createTempFile", "makeTemporaryFile", FILE),
        rule(PROVIDER, "(impl)?[dD]elete.*|createSymbolicLink|setAttribute", "change", PATH),
        rule(PROVIDER, "createDirectory", "makeFolder", PATH),
        rule(PROVIDER, "createLink", "makeHardLink"),
        rule(PROVIDER, "copy", "copy", PATH, PATH),
        rule(PROVIDER, "move", "move", PATH, PATH),
        rule(PROVIDER, "new(Byte|File)Channel", "openChannel", PATH, OPTIONS),
        rule(PROVIDER, "newAsynchronousFileChannel", "openAnywhere", OPTIONS),
        rule(DIRECTORY, "new\\w*Channel", "openAnywhere", OPTIONS),
        Guards.rule(DIRECTORY, "(impl)?[dD]elete.*|move"),
        rule(
            "sun/nio/fs/" + PLAIN_VIEWS,
            "set.*",
            "change",
            JdkRule.field("file", "Lsun/nio/fs/UnixPath;")),
        rule(
            "sun/nio/fs/" + WINDOWS_VIEWS,
            "set.*",
            "change",
            JdkRule.field("file", "Lsun/nio/fs/WindowsPath;")),
        Guards.rule(
            "sun/nio/fs/(?!(" + PLAIN_VIEWS + "|" + WINDOWS_VIEWS + ")$).*AttributeView.*",
            "set.*|write|delete"),
        rule(CHANNEL, "open", "channelOpened", DESCRIPTOR, TEXT, "Z", "Z"),
        rule(CHANNEL, "write\\(" + BUFFER + "\\)I", "dropWrite", OWN_DESCRIPTOR, BUFFER),
        rule(CHANNEL, WRITES, "write", OWN_DESCRIPTOR),
        rule(CHANNEL, "map", "map", OWN_DESCRIPTOR, "Ljava/nio/channels/FileChannel$MapMode;"),
        Guards.rule(CHANNEL, "transferToDirect.*"),
        Guards.rule("sun/nio/ch/\\w+FileChannelImpl", WRITES),
        // It deletes from native code.
        rule("java/util/zip/ZipFile", "<init>", "openZip", FILE, "I"));
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, FileGuard.class, check, parameters);
  }
}
