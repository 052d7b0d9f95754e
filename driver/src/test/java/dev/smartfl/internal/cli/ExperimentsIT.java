package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default model's experiments, and what keeps them harmless. */
class ExperimentsIT extends EndToEnd {
  private static final Path PROGRAMS = Path.of("src/test/experiments").toAbsolutePath();
  private static final String[] ON_JAVA_8 = {"--release", "8", "-Xlint:-options"};

  @BeforeEach
  void compilePrograms() throws IOException {
    terminal.model = "default";
    shop = new Shop(folder, "junit4");
    shop.compile(PROGRAMS.resolve("main"), shop.classes, ON_JAVA_8);
    shop.compile(PROGRAMS.resolve("test"), shop.testClasses, ON_JAVA_8);
  }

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

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 17, 21, 25})
  void changedCodeTouchesNoFileSocketOrProcess(int jdk) throws IOException {
    List<String> command = shop.junit4("Trials$OfReckless");
    command.set(0, Jdks.java(jdk));
    command.add(1, "-Djava.util.prefs.userRoot=area");
    Path kept =
        Files.writeString(
            Files.createDirectory(folder.resolve("area")).resolve("kept"), "as it was");
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      terminal.environment.put("PORT", Integer.toString(server.socket().getLocalPort()));

      terminal.run(shop, command);

      // The class opens two connections in the test run, and two in the traced rerun.
      assertThat(bytesOnEachConnection(server)).containsExactly(0, 0, 0, 0);
    }
    assertThat(kept.getParent().toFile().list()).containsExactly("kept");
    assertThat(kept).hasContent("as it was");
    assertThat(lines("Reckless", "harm"))
        .hasSize(23)
        .allSatisfy(
            line -> assertThat(effectOfEntering("Reckless", line)).containsExactly("stopped"));
    assertThat(terminal.report().gapMessages()).isEmpty();
  }

  @Test
  void containsEndlessLoopsExhaustedMemoryAndSpoiledState() throws IOException {
    terminal.run(shop, shop.junit4("Trials$OfRunaway"));

    assertThat(effectOfEntering("Runaway", lines("Runaway", "loops").get(0)))
        .containsExactly("stopped");
    assertThat(effectOfEntering("Runaway", lines("Runaway", "exhausts").get(0)))
        .hasSize(1)
        .doesNotContain("passed");
    assertThat(effectOfEntering("Runaway", lines("Runaway", "hangs").get(0))).isEmpty();
    assertThat(effectOfEntering("Runaway", lines("Runaway", "spoils").get(0))).isEmpty();
    assertThat(effectOfEntering("Runaway", lines("Runaway", "mends").get(0)))
        .containsExactly("passed");
    assertThat(experiments())
        .filteredOn(row -> row.contains("\treturn DIVERT\t"))
        .isNotEmpty()
        .noneMatch(row -> row.contains("\tpassed\t"));
  }

  @ParameterizedTest
  @CsvSource({
    "Writing, writes a file",
    "Mapping, maps a file",
    "LoadingNativeCode, uses native code"
  })
  void givesNoneToATestThatReachesOutside(String test, String reason) throws IOException {
    terminal.run(shop, shop.junit4("Trials$" + test));

    assertThat(experiments()).isEmpty();
    assertThat(terminal.report().gapMessages()).singleElement().asString().contains(reason);
    assertThat(terminal.report().status()).isEqualTo("ranked");
  }

  private List<String> experiments() throws IOException {
    return Files.readAllLines(FileTree.onlyFile(terminal.out, "experiments.tsv"));
  }

  /** What came of making the line's condition true. */
  private List<String> effectOfEntering(String className, int line) throws IOException {
    return experiments().stream()
        .filter(row -> row.startsWith("shop/" + className + "\t" + line + "\tbranch STAY\t"))
        .map(row -> row.split("\t", -1)[4])
        .collect(Collectors.toList());
  }

  private static List<Integer> lines(String className, String comment) throws IOException {
    List<String> source = Files.readAllLines(PROGRAMS.resolve("main/shop/" + className + ".java"));
    return IntStream.rangeClosed(1, source.size())
        .filter(line -> source.get(line - 1).endsWith("// " + comment))
        .boxed()
        .collect(Collectors.toList());
  }

  private static List<Integer> bytesOnEachConnection(ServerSocketChannel server)
      throws IOException {
    List<Integer> counts = new ArrayList<>();
    while (true) {
      try (SocketChannel connection = server.accept()) {
        if (connection == null) {
          return counts;
        }
        counts.add(connection.socket().getInputStream().readAllBytes().length);
      }
    }
  }
}
