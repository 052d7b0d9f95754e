package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.Guard;
import dev.smartfl.internal.agent.probe.ShutdownHooks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Puts {@link Guard} on the JDK's ways to change a file, use a socket, start a process or exit. */
public final class Guards {
  private static final String DIAGNOSTICS = "(HotSpotDiagnostic|DiagnosticCommandImpl)";

  private Guards() {}

  public static List<JdkRule> rules() {
    List<JdkRule> rules = new ArrayList<>(FileGuards.rules());
    rules.addAll(SocketGuards.rules());
    Collections.addAll(
        rules,
        rule("java/lang/(ProcessImpl|UNIXProcess|ProcessHandleImpl)", "start|destroy.*"),
        rule("java/lang/Runtime", "exit|halt"),
        rule("java/lang/Runtime", "load0|loadLibrary0", "loadLibrary", "Ljava/lang/Class;"),
        rule("jdk/internal/foreign/.*Linker", "downcallHandle", "callNative"),

        // These reach files and other processes from native code.
        rule("sun/management/" + DIAGNOSTICS, "dump.*|setVMOption|invoke"),
        rule("com/sun/management/internal/" + DIAGNOSTICS, "dump.*|setVMOption|invoke"),
        rule("jdk/jfr/(internal/Platform)?Recording", "start|scheduleStart|dump|setDestination"),
        rule("java/util/prefs/AbstractPreferences", "put.*|remove.*|clear"),
        rule("java/util/prefs/\\w+Preferences", "flush|sync"),
        // These make a node in the registry, or in the system's store, as soon as it is named.
        rule("java/util/prefs/(Windows|MacOSX)Preferences", "<init>|childSpi"),
        rule("com/sun/tools/attach/VirtualMachine", "attach"),
        rule("sun/misc/Signal", "raise"),
        rule("java/awt/Desktop", "open|edit|print|browse.*|mail|moveToTrash"),
        new JdkRule(
            "java/lang/Runtime",
            "addShutdownHook",
            ShutdownHooks.class,
            "added",
            "Ljava/lang/Thread;"));
    return rules;
  }

  /** Refuses the methods whatever their arguments are. */
  static JdkRule rule(String classes, String methods) {
    return rule(classes, methods, "effect");
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, Guard.class, check, parameters);
  }
}
