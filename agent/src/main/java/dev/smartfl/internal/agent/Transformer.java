package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.instrument.FrameworkHooks;
import dev.smartfl.internal.agent.instrument.Instrumenter;
import dev.smartfl.internal.agent.instrument.Probes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import org.objectweb.asm.ClassReader;

/** Hooks the test frameworks and instruments the project's classes as they load. */
final class Transformer implements ClassFileTransformer {
  private final Scope scope;
  private final Instrumenter instrumenter;
  private final Journal journal;
  private final Map<String, byte[]> originals;

  /** If {@code originals} is not null, it gets the main classes as they were loaded. */
  Transformer(Scope scope, Probes probes, Journal journal, Map<String, byte[]> originals) {
    this.originals = originals;
    this.scope = scope;
    this.instrumenter = new Instrumenter(probes, journal);
    this.journal = journal;
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (loader == null || name == null || (redefined != null && originals != null)) {
      return null;
    }
    try {
      if (FrameworkHooks.appliesTo(name)) {
        return FrameworkHooks.insert(name, bytes);
      }
      Role role = scope.roleOf(name);
      if (role == Role.LIBRARY) {
        return null;
      }
      if (scope.isDeclaringTests(name)) {
        followInheritedTests(bytes);
      }
      if (originals != null && role == Role.MAIN) {
        originals.put(name, bytes);
      }
      return instrumenter.instrument(bytes, role);
    } catch (RuntimeException e) {
      // The JVM would drop the exception without a word.
      journal.gap(
          "class-not-instrumented",
          name.replace('/', '.') + " could not be instrumented, so it is not ranked: " + e);
      return null;
    }
  }

  /** A superclass loads after its subclass has been transformed, so this comes in time. */
  private void followInheritedTests(byte[] bytes) {
    String superclass = new ClassReader(bytes).getSuperName();
    if (scope.roleOf(superclass) == Role.LIBRARY) {
      scope.declaresTests(superclass);
    }
  }
}
