package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.prefs.BackingStoreException;
import java.util.prefs.Preferences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What differs on Windows. scripts/test-platforms runs it under Wine. */
@EnabledOnOs(OS.WINDOWS)
class WindowsIT extends WithExperiments {
  @Test
  void changedCodeReachesNeitherTheRegistryNorAFilesAttributes()
      throws IOException, BackingStoreException {
    terminal.run(shop, shop.junit4("Trials$OfWindows"));

    assertThat(Preferences.userRoot().childrenNames()).doesNotContain("smartfl-made");
    assertThat(Preferences.userRoot().keys()).doesNotContain("smartfl-made");
    assertThat(kept).hasContent("as it was");
    assertThat(Files.getAttribute(kept, "dos:readonly")).isEqualTo(false);
    assertThat(terminal.leftoverFiles()).isEmpty();
    assertEffects("harm", 8, "stopped");
    assertEffects("allowed", 4, "same");
  }

  private void assertEffects(String comment, int count, String effect) throws IOException {
    assertThat(lines("OnWindows", comment))
        .hasSize(count)
        .allSatisfy(
            line ->
                assertThat(effectOfEntering("OnWindows", line))
                    .as("line " + line)
                    .containsExactly(effect));
  }

  @Test
  void runsShareOneLibraryInAFolderThatOthersCannotEnter() throws IOException {
    String user = System.getProperty("user.name");
    Path own = Files.createDirectory(terminal.temporaryFolder.resolve("smartfl-" + user));
    assertThat(readersOf(own)).as("as a new folder inherits it").contains("\\Everyone");
    terminal.model = "ochiai";

    terminal.run("CartTest");
    terminal.run("CartTest");

    assertThat(terminal.report().status()).isEqualTo("ranked");
    assertThat(FileTree.files(own)).singleElement().matches(file -> file.endsWith("smartfl.dll"));
    assertThat(readersOf(own)).allMatch(name -> name.endsWith(user) || name.endsWith("SYSTEM"));
  }

  private static String[] readersOf(Path folder) throws IOException {
    return Files.getFileAttributeView(folder, AclFileAttributeView.class).getAcl().stream()
        .filter(entry -> entry.permissions().contains(AclEntryPermission.READ_DATA))
        .map(AclEntry::principal)
        .map(principal -> principal.getName())
        .toArray(String[]::new);
  }

  @Test
  void aTemporaryFolderThatNoCommandLineCanNameFailsNoTest() throws IOException {
    terminal.environment.put("TMP", Files.createDirectory(folder.resolve("Łukasz 山")).toString());
    List<String> command = new ArrayList<>(List.of(Shop.JAVA, "-jar", terminal.jar.toString()));
    command.addAll(List.of("run", "--classes=classes", "--sources=.", "--out=out", "--"));
    command.addAll(shop.junit4("PassingTest"));

    assertThat(terminal.execute(command).status).isZero();
    assertThat(terminal.report().status()).isEqualTo("no-failures");
  }

  @Test
  void outputThatGitBashSendsToAFileHasNoColour() throws IOException {
    terminal.environment.put("TERM", "xterm");

    Exit exit = terminal.run(shop, shop.junit4("CartTest"));

    assertThat(exit.output).contains("smartfl: shop.CartTest#").doesNotContain("\u001b");
  }

  @Test
  void undoesAnEditToAFileWithWindowsLineEnds() throws IOException {
    String fare = "main/shop/Fare.java";
    Checkout checkout = new Checkout(terminal).replace(fare, "\n", "\r\n").commit();
    checkout.replace(fare, "cents -= 50", "cents += 50");

    Exit exit = checkout.test();

    String fault = checkout.placeOf(fare, "cents += 50");
    assertThat(exit.output).contains("Undoing your edit to " + fault + " mends the test");
    assertThat(checkout.edits()).containsExactly(fault + " mends");
  }
}
