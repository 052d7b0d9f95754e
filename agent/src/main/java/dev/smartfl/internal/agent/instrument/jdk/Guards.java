package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.Guard;
import dev.smartfl.internal.agent.probe.ShutdownHooks;
import java.util.Arrays;
import java.util.List;

/** Puts {@link Guard} on the JDK's ways to change a file, use a socket, start a process or exit. */
public final class Guards {
  private static final String ANY_USE = "(?!<clinit>|toString|hashCode|equals|lambda).*";
  private static final String DIAGNOSTICS = "(HotSpotDiagnostic|DiagnosticCommandImpl)";

  private Guards() {}

  public static List<JdkRule> rules() {
    return Arrays.asList(
        rule("java/io/FileOutputStream", "open|write"),
        rule("java/io/RandomAccessFile", "open", "openRandomAccess", "I"),
        rule("java/io/RandomAccessFile", "write.*|setLength"),
        rule("java/io/File", "delete.*|renameTo|mkdirs?|create(New|Temp)File|set.*"),
        rule(
            "sun/nio/fs/\\w*(FileSystemProvider|SecureDirectoryStream)",
            "(impl)?[dD]elete.*|copy|move|create(Directory|Link|SymbolicLink)|setAttribute"),
        rule(
            "sun/nio/fs/\\w*(FileSystemProvider|SecureDirectoryStream)",
            "new\\w*Channel",
            "openChannel",
            "Ljava/util/Set;"),
        rule("sun/nio/fs/.*AttributeView.*", "set.*|write|delete"),
        rule("sun/nio/ch/\\w*FileChannelImpl", "write|implWrite|truncate|transferFrom"),
        rule("sun/nio/ch/FileChannelImpl", "transferToDirect.*"),
        rule("sun/nio/ch/FileChannelImpl", "map", "map", "Ljava/nio/channels/FileChannel$MapMode;"),
        rule("java/net/(\\w*Socket|Socket\\$?\\w*(In|Out)putStream|\\w*SocketImpl)", ANY_USE),
        rule("sun/nio/ch/(.*/)?\\w*(Socket|Datagram|Sctp)\\w*Impl", ANY_USE),
        rule(
            "java/net/InetAddress",
            "getAllByName0|getLocalHost|getHostFromNameService|isReachable"),
        rule("java/lang/(ProcessImpl|UNIXProcess|ProcessHandleImpl)", "start|destroy.*"),
        rule("java/lang/Runtime", "exit|halt"),
        rule("java/lang/Runtime", "load0|loadLibrary0", "loadLibrary", "Ljava/lang/Class;"),
        rule("jdk/internal/foreign/.*Linker", "downcallHandle", "callNative"),

        // These reach files and other processes from native code, past the classes above.
        rule("java/util/zip/ZipFile", "<init>", "openZip", "I"),
        rule("sun/management/" + DIAGNOSTICS, "dump.*|setVMOption|invoke"),
        rule("com/sun/management/internal/" + DIAGNOSTICS, "dump.*|setVMOption|invoke"),
        rule("jdk/jfr/(internal/Platform)?Recording", "start|scheduleStart|dump|setDestination"),
        rule("java/util/prefs/AbstractPreferences", "put.*|remove.*|clear"),
        rule("java/util/prefs/\\w+Preferences", "flush|sync"),
        rule("com/sun/tools/attach/VirtualMachine", "attach"),
        rule("sun/misc/Signal", "raise"),
        rule("java/awt/Desktop", "open|edit|print|browse.*|mail|moveToTrash"),
        new JdkRule(
            "java/lang/Runtime",
            "addShutdownHook",
            ShutdownHooks.class,
            "added",
            "Ljava/lang/Thread;"));
  }

  private static JdkRule rule(String classes, String methods) {
    return rule(classes, methods, "effect");
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, Guard.class, check, parameters);
  }
}
