package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the user has just changed, in a real Git checkout. */
class ChangesIT extends EndToEnd {
  @Test
  void marksChangedLinesSuspectsThemMoreAndDoubtsAChangedTest() throws IOException {
    terminal.model = "default";
    shop = Stories.shop();
    Path wallet = copy("main/shop/Wallet.java");
    Path tests = copy("test/shop/Stories.java");
    git("init");
    git("add", "main", "test");
    git("commit", "-m", "Start");
    Files.writeString(wallet, Files.readString(wallet).replace("// mixes up", "// edited"));
    Files.writeString(tests, Files.readString(tests).replace("// oblong", "// edited"));
    String edited = Stories.line("mixes up");

    terminal.run(shop, shop.junit4("Stories$OfAMixUp"), "--experiments", "0");
    Stories withGit = Stories.in(terminal.out);
    Stories without = locate("none");
    Stories unknown = locate("no-such-branch");

    assertThat(withGit.changedLines()).containsExactly(edited);
    assertThat(withGit.score(edited)).isGreaterThan(without.score(edited));
    assertThat(withGit.remarks()).singleElement().asString().contains("just changed", "#oblong");
    assertThat(without.changedLines()).isEmpty();
    assertThat(without.remarks()).isEmpty();
    assertThat(unknown.score(edited)).isEqualTo(without.score(edited));
    assertThat(Report.in(folder.resolve("no-such-branch")).gapKinds())
        .containsExactly("changes-unknown", "no-experiments");
  }

  private Stories locate(String since) throws IOException {
    terminal.locate(terminal.out, folder.resolve(since), "--since", since);
    return Stories.in(folder.resolve(since));
  }

  private Path copy(String file) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    return Files.copy(Stories.SOURCES.resolve(file), folder.resolve(file));
  }

  private void git(String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("git", "-c", "commit.gpgSign=false"));
    command.addAll(List.of("-c", "user.name=test", "-c", "user.email="));
    command.addAll(List.of(words));
    assertThat(terminal.execute(command).status).isZero();
  }
}
