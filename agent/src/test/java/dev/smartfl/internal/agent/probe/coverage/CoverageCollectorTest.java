package dev.smartfl.internal.agent.probe.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** Which test a line counts for. The methods' numbers are beyond those of any other test. */
class CoverageCollectorTest {
  private static final int FIRST = 1_000_000;

  private static byte[] page(FlagLayout.Row row) {
    return row.page == 0 ? Coverage.page0() : row.page == 1 ? Coverage.page1() : Coverage.page2();
  }

  private static void run(int method, int lineCount, int line) {
    FlagLayout.Row row = Coverage.reserve(FIRST + method, lineCount);
    page(row)[row.start + line] = 1;
  }

  private static List<String> names(List<MethodHits> methods) {
    List<String> names = new ArrayList<>();
    for (MethodHits hits : methods) {
      for (int line = 0; line < hits.lines.length && hits.method >= FIRST; line++) {
        if (hits.lines[line]) {
          names.add((hits.method - FIRST) + ":" + line);
        }
      }
    }
    return names;
  }

  @Test
  void eachTestGetsJustItsOwnLinesOnEveryPage() {
    Random random = new Random(17);
    int[] lineCounts = random.ints(3000, 1, 250).toArray();
    for (int method = 0; method < lineCounts.length; method++) {
      Coverage.reserve(FIRST + 100 + method, lineCounts[method]);
    }
    assertThat(FlagLayout.used(2)).isPositive();

    for (int test = 0; test < 50; test++) {
      Coverage.Collector collector = Coverage.startTest();
      TreeSet<String> expected = new TreeSet<>();
      for (int method : random.ints(random.nextInt(40), 0, lineCounts.length).toArray()) {
        int line =
            random.nextBoolean() ? lineCounts[method] - 1 : random.nextInt(lineCounts[method]);
        run(100 + method, lineCounts[method], line);
        expected.add((100 + method) + ":" + line);
      }
      assertThat(names(collector.soFar())).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(names(Coverage.finishTest(collector, false)))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void testsThatOverlapKeepTheirLinesAndTheirSetUpApart() throws Exception {
    ExecutorService other = Executors.newSingleThreadExecutor();
    Coverage.Collector first = Coverage.startTest();
    run(0, 4, 0);
    Coverage.Collector second = other.submit(Coverage::startTest).get();
    other.submit(() -> run(0, 4, 1)).get();
    run(0, 4, 2);
    assertThat(names(Coverage.finishTest(first, false))).containsExactly("0:0", "0:2");

    run(0, 4, 3);
    Coverage.Collector third = Coverage.startTest();
    assertThat(names(third.setUp)).containsExactly("0:3");
    assertThat(names(Coverage.finishTest(third, false))).isEmpty();
    assertThat(names(other.submit(() -> Coverage.finishTest(second, false)).get()))
        .containsExactly("0:1");
    other.shutdown();
  }

  @Test
  void aCallThatOutlivesItsTimeOutCountsForNoTest() {
    FlagLayout.Row row = Coverage.reserve(FIRST + 1, 3);
    Coverage.Collector timedOut = Coverage.startTest();
    byte[] heldByTheCall = page(row);
    heldByTheCall[row.start] = 1;
    assertThat(names(Coverage.finishTest(timedOut, true))).containsExactly("1:0");

    heldByTheCall[row.start + 1] = 1;
    Coverage.Collector next = Coverage.startTest();
    heldByTheCall[row.start + 1] = 1;
    run(1, 3, 2);

    assertThat(names(next.setUp)).isEmpty();
    assertThat(names(Coverage.finishTest(next, false))).isEqualTo(Arrays.asList("1:2"));
  }
}
