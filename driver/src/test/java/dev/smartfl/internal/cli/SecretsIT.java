package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A rerun gets the test JVM's properties and environment, and neither stays on a disk. */
class SecretsIT extends EndToEnd {
  private static final String SECRET = "made-up-token";

  private List<String> commandWithSecrets() {
    String token = SECRET + " with \"quotes\", a \\ and a #";
    terminal.environment.put("SHOP_TOKEN", token + "-env");
    List<String> command = shop.junit4("LaunchTest", "PassingTest");
    command.add(1, "-Dshop.token=" + token);
    return command;
  }

  @Test
  void runLeavesOnlyReportsAndTheRecording() throws IOException {
    terminal.run(shop, commandWithSecrets());

    assertLocatedFrom("shop.LaunchTest#discount");
    assertThat(filesContaining(SECRET)).isEmpty();
    assertThat(terminal.leftoverFiles()).isEmpty();
    assertThat(FileTree.files(terminal.out))
        .noneMatch(file -> file.toString().matches(".*\\.(properties|jar)"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLaunchRecordIsPrivateAndGoesOnceLocateHasUsedIt() throws IOException {
    List<String> command = commandWithSecrets();
    command.add(
        1,
        terminal
            .smartfl("agent", "--classes", shop.classes.toString(), "--out", "out")
            .output
            .strip());
    terminal.execute(command);

    List<Path> records = filesContaining(SECRET);
    assertThat(records).singleElement().matches(file -> file.startsWith(terminal.temporaryFolder));
    assertThat(Files.getPosixFilePermissions(records.get(0).getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Files.readString(records.get(0))).doesNotContain("SHOP_TOKEN", "#-env");

    terminal.locate(terminal.out, terminal.out);
    assertLocatedFrom("shop.LaunchTest#discount");
    assertThat(filesContaining(SECRET)).isEmpty();
  }

  @Test
  void aFailureThatQuotesThemShowsOnlyTheirNames() throws IOException {
    terminal.model = "default";
    terminal.environment.put("SHOP_TOKEN", SECRET + "-env");
    List<String> command = shop.junit4("TellingTest");
    command.add(1, "-Dshop.token=" + SECRET);
    terminal.run(shop, command);

    assertThat(terminal.out.resolve("report.json"))
        .content()
        .contains("${SHOP_TOKEN} ${shop.token} expected");
    // That is what JUnit itself printed.
    assertThat(filesContaining(SECRET)).containsExactly(folder.resolve("output.txt"));
  }

  @Test
  void sweepsAwayAllThatAKilledBuildLeftButItsLocks() throws IOException {
    terminal.record(shop, "CartTest");
    Path record = FileTree.files(terminal.temporaryFolder).get(0);
    Path scratch = Files.createDirectory(record.resolveSibling("compiler1"));
    Path lock = Files.createFile(record.resolveSibling("lock-1"));
    for (Path left : List.of(record, scratch, lock)) {
      Files.setLastModifiedTime(left, FileTime.fromMillis(0));
    }
    terminal.smartfl("agent", "--classes", shop.classes.toString(), "--out", "other");

    assertThat(record).doesNotExist();
    assertThat(scratch).doesNotExist();
    assertThat(lock).exists();
  }

  @Test
  void runLeavesNoLaunchRecordWhenItMakesNoRerun() throws IOException {
    terminal.model = "ochiai";
    terminal.run(shop, commandWithSecrets());

    assertThat(terminal.report().status()).isEqualTo("ranked");
    assertThat(filesContaining(SECRET)).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runLeavesNoLaunchRecordWhenAPathTurnsOutWrong() throws IOException {
    List<String> script = new ArrayList<>(List.of("env"));
    script.addAll(commandWithSecrets());
    Exit exit = terminal.run(shop, script, "--test-classes", "missing");

    assertThat(exit.errors).contains("smartfl: --test-classes names missing");
    assertThat(exit.status).isEqualTo(1);
    assertThat(terminal.leftoverFiles()).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void putsNothingInAPrivateFolderThatOthersCanRead() throws IOException {
    terminal.jvmArguments.add("-Duser.name=ada");
    Path shared = Files.createDirectory(terminal.temporaryFolder.resolve("smartfl-ada"));
    Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxr-xr-x"));

    assertThat(terminal.run("CartTest").status).isEqualTo(1);
    assertThat(terminal.report().gapKinds()).containsExactly("no-launch-record", "not-traced");
    assertThat(terminal.report().lines()).startsWith(Shop.fault());
    assertThat(shared).isEmptyDirectory();
  }

  private List<Path> filesContaining(String text) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path file : FileTree.files(folder)) {
      if (Files.readString(file, ISO_8859_1).contains(text)) {
        found.add(file);
      }
    }
    return found;
  }
}
