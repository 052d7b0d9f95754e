package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.experiment.FreshClassLoader;
import dev.smartfl.internal.agent.experiment.MainClasses;
import dev.smartfl.internal.agent.framework.RunningTests;
import dev.smartfl.internal.agent.instrument.Instrumenter;
import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.hook.FrameworkHooks;
import dev.smartfl.internal.agent.instrument.hook.LoaderDelegation;
import dev.smartfl.internal.agent.instrument.hook.TimeOutSites;
import dev.smartfl.internal.agent.instrument.hook.Visibility;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import java.io.File;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;

/** Hooks the test frameworks and instruments the project's classes as they load. */
final class Transformer implements ClassFileTransformer {
  /** It loads before the Platform's listeners can set system properties of their own. */
  private static final String LAUNCHER_FACTORY = "org/junit/platform/launcher/core/LauncherFactory";

  private final Scope scope;
  private final Instrumenter instrumenter;
  private final Journal journal;
  private final MainClasses mainClasses;

  /** Takes null for {@code mainClasses} unless this is a rerun. */
  Transformer(Scope scope, Probes probes, Journal journal, MainClasses mainClasses) {
    this.mainClasses = mainClasses;
    this.scope = scope;
    this.instrumenter = new Instrumenter(probes, journal, scope);
    this.journal = journal;
  }

  /**
   * A transformer that can retransform runs after those that cannot, in whatever order the agents
   * came. So JaCoCo still sees the bytes on disk, by whose checksum its report goes.
   */
  void install(Instrumentation instrumentation) {
    instrumentation.addTransformer(this, true);
    // An earlier agent may have loaded a framework already.
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      String name = type.getClassLoader() == null ? "" : type.getName().replace('.', '/');
      if (!name.isEmpty()
          && (FrameworkHooks.appliesTo(name, isRerun()) || scope.isMainCode(name))) {
        try {
          instrumentation.retransformClasses(type);
        } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
          noteFailure(name, e);
        }
      }
    }
  }

  private boolean isRerun() {
    return mainClasses != null;
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (loader == null || name == null || (redefined != null && holdsOurCalls(bytes))) {
      return null;
    }
    try {
      if (name.equals(LAUNCHER_FACTORY)) {
        frameworkLoading();
      } else if (FrameworkHooks.appliesTo(name, isRerun())) {
        frameworkLoading();
        return canCallAgent(loader) ? FrameworkHooks.insert(name, bytes, isRerun()) : null;
      }
      if (isRerun() && TimeOutSites.appliesTo(name)) {
        return canCallAgent(loader) ? TimeOutSites.insert(bytes) : null;
      }
      File source = CompiledClassFinder.sourceOf(domain);
      Role role = roleOf(name, source, bytes);
      if (role == Role.LIBRARY) {
        return LoaderDelegation.mayApplyTo(name) ? LoaderDelegation.insert(bytes) : null;
      }
      if (loader instanceof FreshClassLoader) {
        return mainClasses.loadingAgain(name, bytes);
      }
      return canCallAgent(loader) ? instrument(name, source, bytes, role) : null;
    } catch (RuntimeException | Error e) {
      // The JVM would drop the exception without a word.
      noteFailure(name, e);
      return null;
    }
  }

  private void noteFailure(String name, Throwable cause) {
    journal.gap(
        GapKind.CLASS_NOT_INSTRUMENTED,
        name.replace('/', '.') + " could not be instrumented, so it is not ranked: " + cause);
  }

  /** A mock library may redefine a class from the bytes that it saw after this transformer. */
  private static boolean holdsOurCalls(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).contains("dev/smartfl/internal/agent/");
  }

  /** While agents start, the build has not yet set its system properties. */
  private static void frameworkLoading() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getMethodName().equals("loadClassAndCallPremain")) {
        return;
      }
    }
    RunningTests.frameworkStarting();
  }

  private boolean canCallAgent(ClassLoader loader) {
    if (Visibility.seesAgent(loader)) {
      return true;
    }
    journal.gap(
        GapKind.CLASS_NOT_INSTRUMENTED,
        loader.getClass().getName()
            + " hides the boot class path, so the classes that it loads are not ranked."
            + " Have it delegate dev.smartfl.* to the boot loader.");
    return false;
  }

  /** A profile needs no test code, except where that holds the only copy of main code that runs. */
  private Role roleOf(String name, File source, byte[] bytes) {
    Role role = scope.roleOf(name);
    if (role != Role.LIBRARY || source == null) {
      return role;
    }
    if (source.getName().endsWith(".jar")) {
      scope.noteIfRelocated(name, source, bytes);
      return scope.roleOf(name);
    }
    return !isRerun() && instrumenter.inlinesMainCode(bytes) ? Role.TEST : role;
  }

  private byte[] instrument(String name, File source, byte[] bytes, Role role) {
    if (scope.mayInheritTests(name)) {
      followInheritedTests(bytes);
    }
    byte[] mutable = isRerun() && role == Role.MAIN ? mainClasses.loading(name, bytes) : null;
    return mutable != null
        ? mutable
        : instrumenter.instrument(bytes, role, scope.originOf(name, source, bytes));
  }

  /** A superclass loads after its subclass has been transformed, so this comes in time. */
  private void followInheritedTests(byte[] bytes) {
    String superclass = new ClassFile(bytes).superclass();
    if (scope.roleOf(superclass) == Role.LIBRARY) {
      scope.declaresTests(superclass);
    }
  }
}
