package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.session.TwoSteps;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A recording that is damaged, mismatched or too large gets a salvage or a refusal. */
class DamageIT extends EndToEnd {
  private static final int ROUNDS = Integer.getInteger("damage.rounds", 300);
  private static final byte[] HEADER = "smartfl-journal\n\1".getBytes(US_ASCII);

  private Path newProfile() throws IOException {
    return Files.createDirectories(terminal.out.resolve("recording/jvm-1-a"))
        .resolve("profile.bin");
  }

  @Test
  void noDamageToAnyFileCausesAnInternalError() throws IOException, SmartflException {
    terminal.model = "default";
    terminal.run(
        shop,
        shop.junit4("TellingTest", "SetUpTest", "PassingTest", "ExitingTest"),
        "--experiments",
        "30");
    List<Path> files = FileTree.files(terminal.out.resolve("recording"));
    assertThat(files).hasSizeGreaterThan(7);

    int ranked = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Path file = files.get(seed % files.size());
      byte[] whole = Files.readAllBytes(file);
      Files.write(file, damaged(whole, new Random(seed)));
      String model = seed / files.size() % 3 == 0 ? "paper" : "default";
      Options options = Options.parse(Map.of("model", model, "threads", "1", "since", "none"));
      Request request = new Request(folder, folder.resolve("again"), options);
      Result result = TwoSteps.locate(request.addRecording(terminal.out), remark -> {});
      Files.write(file, whole);

      assertThat(result.text()).as("seed %d on %s", seed, file).doesNotContain("An internal error");
      ranked += result.status() == Result.Status.RANKED ? 1 : 0;
    }
    assertThat(ranked).isGreaterThan(ROUNDS * 3 / 4);
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(5) == 0 ? random.nextInt(whole.length + 1) : whole.length);
    for (int flips = 1 + random.nextInt(3); flips > 0 && bytes.length > 0; flips--) {
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
    return bytes;
  }

  @Test
  void aForeignRerunOrAnUnreadableJvmIsLeftOutButALaterFormatIsRefused() throws IOException {
    Terminal other = new Terminal(folder.resolve("other"));
    other.run("ChecksumTest");
    terminal.run("CartTest");
    Path rerun = requireNonNull(FileTree.onlyFile(terminal.out, "journal.bin").getParent());
    FileTree.delete(rerun);
    FileTree.copy(requireNonNull(FileTree.onlyFile(other.out, "journal.bin").getParent()), rerun);
    Files.writeString(newProfile(), "text");

    assertThat(terminal.locate(terminal.out, terminal.out).status).isZero();
    assertThat(terminal.report().gapKinds()).containsExactly("not-traced", "recording-cut");
    assertThat(terminal.report().lines()).startsWith(Shop.fault());

    Files.writeString(newProfile(), "smartfl-journal\n\2");
    terminal.locate(terminal.out, terminal.out).assertProblem(2, "a later smartfl", "Upgrade");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whatIsTooLargeIsRefusedWithinThreeGigabytesAndAMinuteOfProcessorTime() throws IOException {
    terminal.wrapper.addAll(
        List.of("sh", "-c", "ulimit -d 3000000 && ulimit -t 60 && exec \"$@\"", "sh"));
    terminal.jvmArguments.add("-Xmx64m");
    try (RandomAccessFile profile = new RandomAccessFile(newProfile().toFile(), "rw")) {
      profile.setLength(100L << 30);
    }
    terminal.locate(terminal.out, terminal.out).assertProblem(2, "is larger than smartfl can read");

    // Six bytes start a test with no name, which takes a hundred times that when read.
    byte[] tests = "\2\4\0\0\0\0".repeat(100_000).getBytes(US_ASCII);
    try (OutputStream profile = Files.newOutputStream(newProfile())) {
      profile.write(HEADER);
      for (int i = 0; i < 100; i++) {
        profile.write(tests);
      }
    }
    terminal.locate(terminal.out, terminal.out).assertProblem(2, "is larger than smartfl can read");
  }
}
