package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.sandbox.FileSandbox;
import java.util.Arrays;
import java.util.List;

/**
 * Makes the JDK's methods that change a file call {@link FileSandbox}. Writes themselves need no
 * hook, since each file is checked as it is opened.
 */
final class FileRules {
  private static final String TEXT = "Ljava/lang/String;";
  private static final String FILE = "Ljava/io/File;";
  private static final String PATH = "Ljava/nio/file/Path;";
  private static final String UNIX_PATH = "Lsun/nio/fs/UnixPath;";
  private static final String OPTIONS = "Ljava/util/Set;";
  private static final String DESCRIPTOR = "Ljava/io/FileDescriptor;";
  private static final String OWN_DESCRIPTOR = JdkRule.field("fd", DESCRIPTOR);
  private static final String OWN_PATH = JdkRule.field("path", TEXT);
  private static final String OWN_FOLDER =
      JdkRule.resultOf(
          JdkRule.field("ds", "Lsun/nio/fs/UnixDirectoryStream;"), "directory", UNIX_PATH);
  private static final String PROVIDER = "sun/nio/fs/\\w*FileSystemProvider";
  private static final String DIRECTORY = "sun/nio/fs/UnixSecureDirectoryStream";
  private static final String UNIX_VIEWS =
      "(Unix|Bsd)FileAttributeViews\\$(Basic|Posix|Unix)|LinuxDosFileAttributeView"
          + "|(Unix|Linux)UserDefinedFileAttributeView";
  private static final String WINDOWS_VIEWS = "WindowsFileAttributeViews\\$(Basic|Dos)";

  /** These classes only pass the work on to a view that is checked. */
  private static final String WRAPPERS =
      "BsdFileAttributeViews|FileOwnerAttributeViewImpl|Abstract\\w*AttributeView";

  private static final String CHANGES =
      "set(Times|Permissions|Mode|Owners?|Group|Acl|ReadOnly|Hidden|Archive|System)|write|delete";

  private FileRules() {}

  static List<JdkRule> rules() {
    return Arrays.asList(
        rule("java/io/FileOutputStream", "open", "openStream", OWN_DESCRIPTOR, TEXT),
        rule("java/io/RandomAccessFile", "open", "openRandomAccess", OWN_DESCRIPTOR, TEXT, "I"),
        rule("java/io/File", "delete.*", "delete", OWN_PATH),
        rule("java/io/File", "set.*", "change", OWN_PATH),
        rule("java/io/File", "mkdir|createNewFile", "create", OWN_PATH),
        rule("java/io/File", "renameTo", "move", OWN_PATH, FILE),
        rule("java/io/File", "createTempFile", "createTemporaryFile", FILE),
        rule(PROVIDER, "(impl)?[dD]elete.*", "delete", PATH),
        rule(PROVIDER, "setAttribute", "change", PATH),
        rule(PROVIDER, "createDirectory|createSymbolicLink", "create", PATH),
        rule(PROVIDER, "createLink", "link", PATH, PATH),
        rule(PROVIDER, "copy", "copy", PATH, PATH),
        rule(PROVIDER, "move", "move", PATH, PATH),
        rule(PROVIDER, "new(Byte|File|AsynchronousFile)Channel", "openChannel", PATH, OPTIONS),
        rule(DIRECTORY, "newByteChannel", "openChannelIn", OWN_FOLDER, PATH, OPTIONS),
        rule(DIRECTORY, "implDelete", "deleteIn", OWN_FOLDER, PATH),
        SandboxRules.refuse(DIRECTORY, "move", "moved a file through a SecureDirectoryStream"),
        rule(
            "sun/nio/fs/(" + UNIX_VIEWS + ")", CHANGES, "change", JdkRule.field("file", UNIX_PATH)),
        rule(
            "sun/nio/fs/" + WINDOWS_VIEWS,
            CHANGES,
            "change",
            JdkRule.field("file", "Lsun/nio/fs/WindowsPath;")),
        SandboxRules.refuse(
            "sun/nio/fs/(?!("
                + UNIX_VIEWS
                + "|"
                + WINDOWS_VIEWS
                + "|"
                + WRAPPERS
                + ")$).*AttributeView.*",
            CHANGES,
            "changed a file's attributes"),
        rule("sun/nio/ch/FileChannelImpl", "open", "channelOpened", DESCRIPTOR, TEXT, "Z", "Z"),
        // ZipFile can delete its file from native code.
        rule("java/util/zip/ZipFile", "<init>", "openZip", FILE, "I"));
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, FileSandbox.class, check, parameters);
  }
}
