package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.experiment.FreshClassLoader;
import dev.smartfl.internal.agent.experiment.MainClasses;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.Transformer;
import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.hook.FrameworkHooks;
import dev.smartfl.internal.agent.instrument.hook.TimeOutSites;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.scope.Scope;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** Puts trace probes into a rerun's classes, or swaps in the version that an experiment needs. */
final class TraceTransformer extends Transformer {
  private final MainClasses mainClasses;

  TraceTransformer(
      Scope scope, TestJvm jvm, TraceProbes probes, Journal journal, MainClasses mainClasses) {
    super(scope, jvm, FrameworkHooks.withGates(), probes, journal);
    this.mainClasses = mainClasses;
  }

  @Override
  protected byte @Nullable [] transformClass(
      ClassLoader loader, String name, @Nullable File source, byte[] bytes) {
    if (TimeOutSites.appliesTo(name)) {
      return canCallAgent(loader) ? TimeOutSites.insert(bytes) : null;
    }
    Role role = scope.roleOf(name, source, bytes);
    if (role == Role.LIBRARY) {
      return transformLibraryClass(name, bytes);
    }
    if (loader instanceof FreshClassLoader) {
      return mainClasses.loadingAgain(name, bytes);
    }
    if (!canCallAgent(loader)) {
      return null;
    }
    if (scope.mayInheritTests(name)) {
      followInheritedTests(bytes);
    }
    byte[] mutated = role == Role.MAIN ? mainClasses.loading(name, bytes) : null;
    return mutated != null ? mutated : insertProbes(name, source, bytes, role);
  }

  /** A superclass loads after its subclass has been transformed, so this comes in time. */
  private void followInheritedTests(byte[] bytes) {
    String superclass = new ClassFile(bytes).superclass();
    if (scope.roleOf(superclass) == Role.LIBRARY) {
      scope.declaresTests(superclass);
    }
  }
}
