package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.probe.trace.TraceFile;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Probes change nothing that a program can see: its values, its exceptions or their lines. */
class SameResultsTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 20);
  private static final int[] INPUTS = {-7, 0, 1, 2, 5, 700, Integer.MAX_VALUE};

  @TempDir Path folder;

  @Test
  void generatedProgramsGiveTheSameResultsWithEitherKindOfProbe()
      throws IOException, ReflectiveOperationException {
    StringBuilder source = new StringBuilder();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      source.append(RandomProgram.source("Program" + seed, seed));
    }
    Compiled programs = new Compiled(folder, source.toString());
    List<String> plain = results(programs, bytes -> bytes);
    assertThat(new HashSet<>(plain)).hasSizeGreaterThan(3 * PROGRAMS);

    assertSame(plain, results(programs, with(new CoverageProbes())));

    File file = folder.resolve("trace.bin").toFile();
    TraceFile trace =
        new TraceFile(file, 1 << 20, /* keepsTail= */ true, /* recordsValues= */ true);
    Trace.recordTo(trace);
    try {
      assertSame(plain, results(programs, with(new TraceProbes())));
    } finally {
      Trace.recordTo(null);
      trace.finish();
    }
    assertThat(file.length()).isGreaterThan(100L * plain.size());
  }

  @Test
  void aClassOfALaterJavaGetsTheSameProbesAndKeepsItsVersion() throws IOException {
    byte[] current = new Compiled(folder, RandomProgram.source("Program", 0)).bytes("Program");
    byte[] later = current.clone();
    int lowByteOfVersion = 7;
    later[lowByteOfVersion] = 120;

    byte[] expected = with(new TraceProbes()).apply(current);
    expected[lowByteOfVersion] = 120;
    assertThat(with(new TraceProbes()).apply(later)).isEqualTo(expected);
  }

  @Test
  void aClassThatComesAgainGetsTheSameProbes() throws IOException {
    byte[] bytes = new Compiled(folder, RandomProgram.source("Program", 0)).bytes("Program");
    UnaryOperator<byte[]> instrument = with(new CoverageProbes());

    assertThat(instrument.apply(bytes)).isEqualTo(instrument.apply(bytes)).isNotEqualTo(bytes);
  }

  private static void assertSame(List<String> expected, List<String> actual) {
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i)).isEqualTo(expected.get(i));
    }
  }

  private UnaryOperator<byte[]> with(Probes probes) {
    Journal journal = new Journal(folder.resolve("journal.bin").toFile());
    Instrumenter instrumenter = new Instrumenter(probes, journal, name -> true);
    return bytes -> instrumenter.instrument(bytes, Role.MAIN);
  }

  private static List<String> results(Compiled programs, UnaryOperator<byte[]> change)
      throws ReflectiveOperationException {
    ClassLoader loader = programs.loader(change);
    List<String> results = new ArrayList<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Method run = loader.loadClass("Program" + seed).getMethod("run", int.class);
      run.setAccessible(true);
      for (int input : INPUTS) {
        String result = (String) run.invoke(null, input);
        // A failed cast names its loader by identity.
        results.add("seed " + seed + ": " + result.replaceAll(" @\\p{XDigit}+", ""));
      }
    }
    return results;
  }
}
