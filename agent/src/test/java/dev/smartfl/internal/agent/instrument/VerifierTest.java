package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Role;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Real libraries, of class file versions from Java 5 up, pass the verifier with probes in them. */
class VerifierTest {
  private static final String LIBRARIES = "(junit|testng|hamcrest|asm)-.*";

  @TempDir File folder;

  @Test
  void classesWithCoverageProbesPass() throws IOException {
    assertPasses(verify(LIBRARIES, new CoverageProbes()));
  }

  @Test
  void classesWithTraceProbesPass() throws IOException {
    assertPasses(verify(LIBRARIES, new TraceProbes()));
  }

  @Test
  void aProbeThatUnderflowsTheStackIsRejected() throws IOException {
    Verification result = verify("asm-tree-.*", new BrokenProbes());

    assertThat(result.rejected).isNotEmpty().allMatch(problem -> problem.contains("VerifyError"));
  }

  private static void assertPasses(Verification result) {
    assertThat(result.rejected).isEmpty();
    assertThat(result.verified).isGreaterThan(1000);
  }

  private Verification verify(String jarNames, Probes probes) throws IOException {
    List<File> classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(File::new)
            .filter(File::isFile)
            .collect(Collectors.toList());
    List<File> jars =
        classPath.stream()
            .filter(jar -> jar.getName().matches(jarNames))
            .collect(Collectors.toList());
    return Verification.of(jars, classPath, probes, new File(folder, "journal.bin"));
  }

  private static final class BrokenProbes implements Probes {
    @Override
    public void insert(ClassNode type, MethodNode method, int methodId, Role role) {
      method.instructions.insert(new InsnNode(Opcodes.POP));
    }

    @Override
    public boolean needsClassBytes() {
      return false;
    }

    @Override
    public boolean insertFew(ClassNode type, MethodNode method, int methodId) {
      return false;
    }

    @Override
    public String lossWithFew() {
      return "";
    }

    @Override
    public String lossWithout() {
      return "";
    }
  }
}
