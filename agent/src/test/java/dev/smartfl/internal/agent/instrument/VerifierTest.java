package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.mutation.MutationKind;
import dev.smartfl.internal.agent.instrument.mutation.MutationSites;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Role;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void classesWithSitesOfEveryKindPass(boolean showsVariables) throws IOException {
    // On every line, the sites would not fit into the larger methods.
    Map<Integer, Integer> lines = new HashMap<>();
    IntStream.range(0, 10_000).filter(line -> line % 7 < 2).forEach(line -> lines.put(line, 0));
    Set<MutationKind> kinds =
        showsVariables
            ? EnumSet.of(MutationKind.RETURN, MutationKind.BRANCH, MutationKind.SKIP)
            : EnumSet.allOf(MutationKind.class);
    MutationSites sites = new MutationSites(ClassLoader.getSystemClassLoader());
    sites.useStringsOf("org/testng/xml/TestNGContentHandler");

    assertPasses(
        Verification.of(
            jars(LIBRARIES),
            jars(".*"),
            bytes -> sites.insert(bytes, lines, kinds, showsVariables)));
    assertThat(sites.descriptionsFrom(0).stream().map(site -> site.split(",", -1)[1]).distinct())
        .hasSameSizeAs(kinds);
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
    return Verification.of(jars(jarNames), jars(".*"), probes, new File(folder, "journal.bin"));
  }

  private static List<File> jars(String names) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(File::new)
        .filter(file -> file.isFile() && file.getName().matches(names))
        .collect(Collectors.toList());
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
