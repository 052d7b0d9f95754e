package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The default model's experiments. */
class ExperimentsIT extends WithExperiments {
  @Test
  void findsTheFixForThePapersFigure1AndRanksTheSameFromTheStoredResults() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfBounds"));

    int fault = lines("Bounds", "fault").get(0);
    // The fault is second, after the comparison whose result is returned.
    assertThat(terminal.report().lines())
        .containsExactly("shop/Bounds.java:9", "shop/Bounds.java:" + fault, "shop/Bounds.java:7");
    assertThat(experiments())
        .anyMatch(
            row ->
                row.startsWith(
                    "shop/Bounds\t" + fault + "\tbranch BOUNDARY\t0\tpassed\t0\t0\t1\t1"));

    Path again = folder.resolve("again");
    terminal.locate(terminal.out, again, "--threads", "1");
    assertThat(Report.in(again).suspects()).isEqualTo(terminal.report().suspects());
  }

  @Test
  void runsNoneWhenTheyAreOff() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfBounds"), "--experiments", "0");

    assertThat(terminal.report().status()).isEqualTo("ranked");
    assertThat(FileTree.files(terminal.out)).noneMatch(file -> file.endsWith("experiments.tsv"));
  }
}
