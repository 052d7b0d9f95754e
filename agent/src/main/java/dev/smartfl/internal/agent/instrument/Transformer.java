package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.hook.FrameworkHooks;
import dev.smartfl.internal.agent.instrument.hook.LoaderDelegation;
import dev.smartfl.internal.agent.instrument.hook.Visibility;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.scope.CompiledClassFinder;
import dev.smartfl.internal.agent.scope.Scope;
import java.io.File;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Hooks the test frameworks and instruments the project's classes as they load. */
public abstract class Transformer implements ClassFileTransformer {
  /** This class loads before the Platform's listeners can set system properties of their own. */
  private static final String LAUNCHER_FACTORY = "org/junit/platform/launcher/core/LauncherFactory";

  protected final Scope scope;
  protected final Instrumenter instrumenter;
  private final TestJvm jvm;
  private final FrameworkHooks hooks;
  private final Journal journal;

  protected Transformer(
      Scope scope, TestJvm jvm, FrameworkHooks hooks, Probes probes, Journal journal) {
    this.scope = scope;
    this.instrumenter = new Instrumenter(probes, journal, scope);
    this.jvm = jvm;
    this.hooks = hooks;
    this.journal = journal;
  }

  /**
   * A transformer that can retransform runs after those that cannot, in whatever order the agents
   * came. So JaCoCo still sees the bytes on disk, by whose checksum its report goes.
   */
  public final void install(Instrumentation instrumentation) {
    instrumentation.addTransformer(this, true);
    // An earlier agent may have loaded a framework already.
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      String name = type.getClassLoader() == null ? "" : type.getName().replace('.', '/');
      if (!name.isEmpty() && (hooks.appliesTo(name) || scope.isMainCode(name))) {
        try {
          instrumentation.retransformClasses(type);
        } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
          noteFailure(name, e);
        }
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null || name == null || (redefined != null && holdsOurCalls(bytes))) {
      return null;
    }
    try {
      if (name.equals(LAUNCHER_FACTORY)) {
        frameworkLoading();
      } else if (hooks.appliesTo(name)) {
        frameworkLoading();
        return canCallAgent(loader) ? hooks.insert(name, bytes) : null;
      }
      return transformClass(loader, name, CompiledClassFinder.sourceOf(domain), bytes);
    } catch (RuntimeException | Error e) {
      // The JVM would drop the exception without a word.
      noteFailure(name, e);
      return null;
    }
  }

  /**
   * Transforms a class that needs no hook, or returns null to leave it as it is.
   *
   * @param source the jar or folder that the class loads from, if that is known
   */
  protected abstract byte @Nullable [] transformClass(
      ClassLoader loader, String name, @Nullable File source, byte[] bytes);

  /** A library's class gets no probes. It changes only if it is a class loader. */
  protected static byte @Nullable [] transformLibraryClass(String name, byte[] bytes) {
    return LoaderDelegation.mayApplyTo(name) ? LoaderDelegation.insert(bytes) : null;
  }

  protected final byte[] insertProbes(String name, @Nullable File source, byte[] bytes, Role role) {
    return instrumenter.instrument(bytes, role, scope.originOf(name, source, bytes));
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
  private void frameworkLoading() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getMethodName().equals("loadClassAndCallPremain")) {
        return;
      }
    }
    jvm.tests.frameworkStarting();
  }

  protected final boolean canCallAgent(ClassLoader loader) {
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
}
