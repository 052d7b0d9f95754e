package dev.smartfl.internal.agent.profile;

import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.Transformer;
import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.hook.FrameworkHooks;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.scope.Scope;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** Puts coverage probes into the main code of the user's own run. */
final class CoverageTransformer extends Transformer {
  CoverageTransformer(Scope scope, TestJvm jvm, Journal journal) {
    super(scope, jvm, FrameworkHooks.withoutGates(), new CoverageProbes(), journal);
  }

  @Override
  protected byte @Nullable [] transformClass(
      ClassLoader loader, String name, @Nullable File source, byte[] bytes) {
    Role role = scope.roleOf(name, source, bytes);
    boolean isInFolder = source != null && !source.getName().endsWith(".jar");
    // Test code needs no probes, unless Kotlin has copied an inline function of the main code into
    // it.
    if (role == Role.LIBRARY && isInFolder && instrumenter.inlinesMainCode(bytes)) {
      role = Role.TEST;
    }
    if (role == Role.LIBRARY) {
      return transformLibraryClass(name, bytes);
    }
    return canCallAgent(loader) ? insertProbes(name, source, bytes, role) : null;
  }
}
