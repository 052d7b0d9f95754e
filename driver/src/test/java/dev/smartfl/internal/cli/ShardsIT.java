package dev.smartfl.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One suite that ran on several machines, ranked on another. */
class ShardsIT extends EndToEnd {
  @Test
  void ranksASuiteSplitThreeWaysAsItRanksTheWhole() throws IOException {
    terminal.allowReruns();
    Path cart = shard("one", "CartTest", "");
    Path checksum = shard("two", "ChecksumTest", "");
    Path green = shard("three", "PassingTest", "");
    terminal.model = "ochiai";
    terminal.run(shop, shop.junit4("CartTest", "ChecksumTest", "PassingTest"));
    Report whole = terminal.report();
    List<String> runs = terminal.runs();

    Report merged = merge(cart, checksum, green);
    assertThat(merged.passedCount()).isEqualTo(whole.passedCount());
    assertThat(merged.lines()).isEqualTo(whole.lines());
    for (String line : whole.lines()) {
      assertThat(merged.scoreOf(line)).as(line).isEqualTo(whole.scoreOf(line));
    }
    // Only the green shard's coverage lowers the score of a line that its test ran.
    assertThat(merge(cart, checksum).suspects()).isNotEqualTo(merged.suspects());

    terminal.model = "default";
    merged = merge(cart, checksum, green);
    assertThat(merged.reproduced()).hasSize(5).contains("shop.CartTest#discount");
    assertThat(merged.gapMessages()).isEmpty();
    assertThat(merged.lines()).filteredOn(line -> line.contains("Cart")).startsWith(Shop.fault());
    assertThat(merge(cart, green).lines()).startsWith(Shop.fault());
    assertThat(merge(green, checksum, cart).lines()).isEqualTo(merged.lines());
    assertThat(merge(requireNonNull(cart.getParent())).lines()).isEqualTo(merged.lines());
    assertThat(terminal.runs()).isEqualTo(runs);
  }

  @Test
  void saysSoIfAShardIsMissingHoweverOftenAnotherIsGiven() throws IOException {
    Path red = shard("one", "CartTest", "");
    Path green = shard("two", "PassingTest", "");
    Path copy = green.resolveSibling("copy");
    FileTree.copy(green, copy);

    assertThat(terminal.locate(red, terminal.out, "--from=" + green, "--shards=2").output)
        .doesNotContain("shards");
    assertThat(terminal.locate(requireNonNull(red.getParent()), terminal.out, "--shards=3").output)
        .containsSubsequence("only 2 of 3 shards", "  1. ");
    terminal.locate(green, terminal.out, "--shards=2").assertProblem(2, "only 1 of 2 shards");
    terminal.locate(green, terminal.out, "--shards=0").assertProblem(2, "--shards cannot be '0'");
  }

  @Test
  void refusesShardsOfDifferentCodeByName() throws IOException {
    Path faulty = shard("one", "CartTest", "");
    // The same methods on the same lines.
    Path mended = shard("two", "PassingTest", "gross - gross");

    Exit exit = terminal.locate(faulty, terminal.out, "--from", mended.toString());
    assertThat(exit.status).isEqualTo(2);
    assertThat(exit.errors)
        .contains(faulty.toString(), mended.toString(), "they differ in shop.Cart.");
    assertThat(terminal.report().status()).isEqualTo("error");
  }

  /** Builds and tests in a folder of its own, of which only a copy of the recording is left. */
  private Path shard(String name, String test, String fix) throws IOException {
    Terminal machine = new Terminal(folder.resolve(name));
    machine.model = "default";
    Shop own = new Shop(machine.folder, "junit4");
    if (!fix.isEmpty()) {
      String source = Files.readString(Shop.SOURCES.resolve("main/shop/Cart.java"));
      Path edited = machine.folder.resolve("Cart.java");
      own.compile(Files.writeString(edited, source.replace("gross + gross", fix)), own.classes);
    }
    machine.run(own, own.junit4(test));
    Path download = Files.createDirectories(folder.resolve("downloads")).resolve(name);
    FileTree.copy(machine.out.resolve("recording"), download);
    FileTree.delete(machine.folder);
    return download;
  }

  private Report merge(Path first, Path... others) throws IOException {
    String[] from = List.of(others).stream().map(other -> "--from=" + other).toArray(String[]::new);
    Path out = folder.resolve("merged");
    Exit exit = terminal.locate(first, out, from);
    assertThat(exit.status).as(exit.errors).isZero();
    return Report.in(out);
  }
}
