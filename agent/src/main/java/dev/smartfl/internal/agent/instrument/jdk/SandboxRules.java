package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.probe.sandbox.ProcessSandbox;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes the JDK ask {@link Sandbox} before it changes files, uses sockets, forks or exits. */
public final class SandboxRules {
  private static final String DIAGNOSTICS = "(HotSpotDiagnostic|DiagnosticCommandImpl)";
  private static final String DIAGNOSED = "gave the JVM a diagnostic command";
  private static final String PREFERRED = "changed the Java preferences";

  private SandboxRules() {}

  public static List<JdkRule> rules() {
    List<JdkRule> rules = new ArrayList<>(FileRules.rules());
    rules.addAll(SocketRules.rules());
    Collections.addAll(
        rules,
        new JdkRule(
            "java/lang/ProcessImpl", "start", ProcessSandbox.class, "start", "[Ljava/lang/String;"),
        refuse("java/lang/ProcessHandleImpl", "destroy(Forcibly)?", "ended a process"),
        rule("java/lang/Runtime", "exit|halt", "exit"),
        rule(
            "java/lang/Runtime",
            "load0|loadLibrary0",
            "loadLibrary",
            "Ljava/lang/Class;",
            "Ljava/lang/String;"),
        rule(
            "jdk/internal/foreign/.*Linker",
            "downcallHandle",
            "useNativeCode",
            JdkRule.constant("called a native function")),
        // These reach files and other processes from native code.
        refuse("sun/management/" + DIAGNOSTICS, "dump.*|setVMOption|invoke", DIAGNOSED),
        refuse(
            "com/sun/management/internal/" + DIAGNOSTICS, "dump.*|setVMOption|invoke", DIAGNOSED),
        refuse(
            "jdk/jfr/(internal/Platform)?Recording",
            "start|scheduleStart|dump|setDestination",
            "made a flight recording"),
        refuse("java/util/prefs/AbstractPreferences", "put.*|remove.*|clear", PREFERRED),
        rule("java/util/prefs/\\w+Preferences", "flush|sync", "skip"),
        // These make a node in the registry, or in the system's store, as soon as it is named.
        refuse("java/util/prefs/(Windows|MacOSX)Preferences", "childSpi", PREFERRED),
        refuse("com/sun/tools/attach/VirtualMachine", "attach", "attached to a JVM"),
        refuse("sun/misc/Signal", "raise", "raised a signal"),
        refuse(
            "java/awt/Desktop", "open|edit|print|browse.*|mail|moveToTrash", "used the desktop"));
    return rules;
  }

  /** Refuses the methods whatever their arguments are. The user will read the action. */
  static JdkRule refuse(String classes, String methods, String action) {
    return rule(classes, methods, "refuse", JdkRule.constant(action));
  }

  private static JdkRule rule(String classes, String methods, String check, String... parameters) {
    return new JdkRule(classes, methods, Sandbox.class, check, parameters);
  }
}
