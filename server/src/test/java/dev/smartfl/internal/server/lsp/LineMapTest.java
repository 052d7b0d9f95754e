package dev.smartfl.internal.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LineMapTest {
  private static final List<String> BEFORE = List.of("{", "net = price + discount;", "}");

  @Test
  void followsALineThatWasIndentedIntoABlock() {
    LineMap map =
        new LineMap(BEFORE, List.of("{", "if (a) {", "  net = price + discount;", "}", "}"));
    assertThat(map.find(1)).hasValue(2);
    assertThat(map.isUnchanged(1)).isTrue();
  }

  @Test
  void findsAnEditedLineAmongNewOnes() {
    LineMap map =
        new LineMap(BEFORE, List.of("{", "log();", "net = price - discount;", "x();", "}"));
    assertThat(map.find(1)).hasValue(2);
    assertThat(map.isUnchanged(1)).isFalse();
  }

  @Test
  void losesALineThatWasRewrittenOrNeverThere() {
    LineMap map = new LineMap(BEFORE, List.of("{", "return 0;", "}"));
    assertThat(List.of(map.find(1), map.find(-1), map.find(3))).allMatch(line -> line.isEmpty());
  }

  @Test
  void anUnchangedLineAlwaysLeadsToTheSameText() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      List<String> before = someLines(random);
      List<String> after = someLines(random);
      LineMap map = new LineMap(before, after);
      for (int line = 0; line < before.size(); line++) {
        if (map.isUnchanged(line)) {
          assertThat(after.get(map.find(line).orElseThrow())).isEqualTo(before.get(line));
        }
      }
    }
  }

  @Test
  void anEditToALetterOutsideAsciiOrToASpaceInAStringIsAnEdit() {
    LineMap map =
        new LineMap(
            List.of("name = \"é\";", "separator = \",\";"),
            List.of("name = \"è\";", "separator = \", \";"));
    assertThat(List.of(map.isUnchanged(0), map.isUnchanged(1))).containsOnly(false);
    assertThat(map.find(0)).hasValue(0);
    assertThat(map.find(1)).hasValue(1);
  }

  @Test
  void followsALineThatAFormatterRespaced() {
    LineMap map = new LineMap(List.of("a=b+c*d;"), List.of("", "a = b + c * d;"));
    assertThat(map.find(0)).hasValue(1);
  }

  private static List<String> someLines(Random random) {
    return random
        .ints(random.nextInt(12), 0, 4)
        .mapToObj(String::valueOf)
        .collect(Collectors.toList());
  }
}
