package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The default model's experiments. */
class ExperimentsIT extends WithExperiments {
  @Test
  void findsTheFixForThePapersFigure1() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfBounds"));

    int fault = lines("Bounds", "fault").get(0);
    assertThat(terminal.report().lines().subList(0, 2)).contains("shop/Bounds.java:" + fault);
    assertThat(experiments())
        .anyMatch(
            row ->
                row.startsWith(
                    "shop/Bounds\t" + fault + "\tbranch BOUNDARY\t0\tpassed\t0\t0\t1\t1"));
  }

  @Test
  void runsNoneWhenTheyAreOff() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfBounds"), "--experiments", "0");

    assertThat(terminal.report().status()).isEqualTo("ranked");
    assertThat(FileTree.files(terminal.out)).noneMatch(file -> file.endsWith("experiments.tsv"));
  }

  @Test
  void ranksTheSameFromTheStoredResults() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfBounds"));
    Path again = folder.resolve("again");

    terminal.locate(terminal.out, again, "--threads", "1");

    assertThat(Report.in(again).suspects()).isEqualTo(terminal.report().suspects());
  }
}
