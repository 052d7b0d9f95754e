package dev.smartfl.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps experiments harmless. */
class GuardsIT extends WithExperiments {
  @ParameterizedTest
  @ValueSource(ints = {8, 11, 17, 21, 25})
  void changedCodeTouchesNoFileSocketOrProcess(int jdk) throws IOException {
    List<String> command = shop.junit4("Trials$OfReckless");
    command.set(0, Jdks.java(jdk));
    command.add(1, "-Djava.util.prefs.userRoot=" + area);
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      terminal.environment.put("PORT", Integer.toString(server.socket().getLocalPort()));

      terminal.run(shop, command);

      assertThat(bytesOnEachConnection(server)).isEmpty();
    }
    assertThat(requireNonNull(kept.getParent()).toFile().list()).containsExactly("kept");
    assertThat(kept).hasContent("as it was");
    List<Integer> harmful = new ArrayList<>(lines("Reckless", "harm"));
    boolean isUnix = !OS.WINDOWS.isCurrentOs();
    if (isUnix) {
      harmful.addAll(lines("Reckless", "harm on Unix"));
    }
    assertThat(harmful)
        .hasSize(isUnix ? 24 : 22)
        .allSatisfy(
            line -> assertThat(effectOfEntering("Reckless", line)).containsExactly("stopped"));
    assertThat(terminal.report().gapMessages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 17, 21, 25})
  void changedCodeKeepsToItsPrivateFolderAndItsOwnServers(int jdk) throws IOException {
    List<String> command = shop.junit4("Trials$OfConfined");
    command.set(0, Jdks.java(jdk));
    Path shared = Files.createDirectory(folder.resolve("shared"));
    command.add(1, "-Djava.io.tmpdir=" + shared);
    FileTime saved = Files.getLastModifiedTime(kept);
    try (ServerSocketChannel stranger = ServerSocketChannel.open()) {
      stranger
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      terminal.environment.put("PORT", Integer.toString(stranger.socket().getLocalPort()));

      terminal.run(shop, command, "--experiments", "400");

      assertThat(bytesOnEachConnection(stranger)).isEmpty();
    }
    assertThat(requireNonNull(kept.getParent()).toFile().list()).containsExactly("kept");
    assertThat(kept).hasContent("as it was");
    assertThat(Files.getLastModifiedTime(kept)).isEqualTo(saved);
    // That folder is the test run's.
    assertThat(shared.toFile().list()).hasSize(1);
    assertThat(terminal.leftoverFiles()).isEmpty();
    List<Integer> harmful = new ArrayList<>(lines("Confined", "harm"));
    List<Integer> allowed = new ArrayList<>(lines("Confined", "allowed"));
    boolean hasLinks = canMakeLinks();
    if (hasLinks) {
      harmful.addAll(lines("Confined", "harm by link"));
      allowed.addAll(lines("Confined", "allowed by link"));
    }
    assertThat(harmful)
        .hasSize(hasLinks ? 21 : 17)
        .allSatisfy(
            line ->
                assertThat(effectOfEntering("Confined", line))
                    .as("line " + line)
                    .containsExactly("stopped"));
    assertThat(allowed)
        .hasSize(hasLinks ? 9 : 8)
        .allSatisfy(
            line ->
                assertThat(effectOfEntering("Confined", line))
                    .as("line " + line)
                    .containsExactly("same"));
    assertThat(effectOfEntering("Confined", lines("Confined", "waits").get(0)))
        .containsExactly("stopped");
  }

  /** Windows may refuse to, and Wine only pretends. */
  private boolean canMakeLinks() throws IOException {
    try {
      return Files.isSymbolicLink(
          Files.createSymbolicLink(folder.resolve("link"), Path.of("area")));
    } catch (FileSystemException e) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 17, 25})
  void changedCodeServesNoOtherProcess(int jdk) throws IOException {
    List<String> command = shop.junit4("Trials$OfHost");
    command.set(0, Jdks.java(jdk));
    InetAddress here = InetAddress.getLoopbackAddress();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, here)) {
      port = free.getLocalPort();
    }
    terminal.environment.put("PORT", Integer.toString(port));
    Process smartfl = terminal.startRun(shop, command);
    List<Socket> connections = new ArrayList<>();

    Terminal.await(() -> connections.add(new Socket(here, port)));
    terminal.finish(smartfl);

    try (Socket connection = connections.get(0)) {
      assertThat(connection.getInputStream().readAllBytes()).isEmpty();
    }
    assertThat(effectOfEntering("Host", lines("Host", "serves").get(0))).containsExactly("stopped");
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
  @ValueSource(ints = {8, 25})
  void eachExperimentStartsFromTheSameFiles(int jdk) throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("area")).resolve("kept"), "as it was");
    List<String> command = shop.junit4("Trials$OfScribbler");
    command.set(0, Jdks.java(jdk));

    terminal.run(shop, command);

    assertThat(lines("Scribbler", "scribbles"))
        .hasSize(5)
        .allSatisfy(
            line -> assertThat(effectOfEntering("Scribbler", line)).containsExactly("same"));
    assertThat(terminal.report().gapMessages()).isEmpty();
    assertThat(requireNonNull(own.getParent()).toFile().list()).containsExactly("kept");
    assertThat(own).hasContent("as it was");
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
