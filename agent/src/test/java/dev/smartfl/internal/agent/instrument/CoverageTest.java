package dev.smartfl.internal.agent.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.coverage.CoverageProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.coverage.Coverage;
import dev.smartfl.internal.agent.probe.coverage.MethodHits;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which lines count as run, where control enters a line in its middle. */
class CoverageTest {
  private static final String SOURCE =
      String.join(
          "\n",
          "class Kind { public static int of(int n) {",
          "  int kind;",
          "  if (n == 0) {",
          "    int zero = 0; kind = zero;",
          "  } else if (n == 1) {",
          "    kind = 1;",
          "  } else {",
          "    kind = 2; }",
          "  for (int i = 0; i < n; i++)",
          "    if (i == 1)",
          "      break;",
          "  return kind; } }");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, 3 4 9 12", "1, 3 5 6 9 10 12", "2, 3 5 8 9 10 11 12"})
  void anElseIfCountsOnlyWhereItsConditionRan(int argument, String expected) throws Exception {
    Compiled classes = new Compiled(folder, SOURCE);
    Journal journal = new Journal(folder.resolve("journal.bin").toFile());
    Instrumenter instrumenter = new Instrumenter(new CoverageProbes(), journal, name -> true);
    Method of =
        classes
            .loader(bytes -> instrumenter.instrument(bytes, Role.MAIN))
            .loadClass("Kind")
            .getMethod("of", int.class);
    of.setAccessible(true);

    Coverage.Collector collector = Coverage.startTest();
    of.invoke(null, argument);
    MethodHits hits = Coverage.finishTest(collector, false).get(0);

    int[] lines = Code.lines(classes.parsed("Kind").methods.get(hits.method));
    assertThat(
            IntStream.range(0, lines.length)
                .filter(index -> hits.lines[index])
                .mapToObj(index -> Integer.toString(lines[index])))
        .containsExactly(expected.split(" ", -1));
  }
}
