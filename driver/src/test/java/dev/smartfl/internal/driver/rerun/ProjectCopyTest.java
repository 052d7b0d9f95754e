package dev.smartfl.internal.driver.rerun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ProjectCopyTest {
  private Path top;
  private Path root;
  private Path folder;
  private ProjectCopy copy;

  @BeforeEach
  void makeAProject(@TempDir Path temporary) throws IOException {
    top = temporary.toRealPath();
    root = top.resolve("my shop");
    folder = top.resolve("copy");
    for (String name :
        List.of(
            ".git/HEAD",
            "app/src/a",
            "app/target/smartfl/report",
            "app/target/b",
            "app/media/film",
            "core/src/c",
            "core/target/d")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), name);
    }
    try (RandomAccessFile film =
        new RandomAccessFile(root.resolve("app/media/film").toFile(), "rw")) {
      film.setLength(100 << 20);
    }
    copy = new ProjectCopy(root, folder, List.of(root.resolve("app/target/smartfl")));
    copy.wantFolder(root.resolve("app"));
  }

  private void assertCopied(String... names) throws IOException {
    for (String name : names) {
      assertThat(folder.resolve(name).toRealPath())
          .isEqualTo(folder.resolve(name))
          .hasContent(name);
    }
  }

  private void assertLinked(String... names) throws IOException {
    for (String name : names) {
      assertThat(folder.resolve(name).toRealPath()).isEqualTo(root.resolve(name));
    }
  }

  @Test
  void copiesWhatIsNearAndSmallAndLinksTheRest() throws IOException {
    copy.make(Map.of());

    assertCopied("app/src/a", "app/target/b");
    assertLinked(".git/HEAD", "app/media/film", "core/src/c");
    assertThat(Files.exists(folder.resolve("app/target/smartfl"), LinkOption.NOFOLLOW_LINKS))
        .isFalse();
  }

  @Test
  void copiesWhatLiesBesideAWantedFileInAnotherModule() throws IOException {
    copy.want(root.resolve("core/target/new"));
    copy.make(Map.of());

    assertCopied("core/target/d");
    assertLinked("core/src/c");
  }

  @Test
  void aLinkLeadsIntoTheCopyOrElseWhereItDid() throws IOException {
    Path outside = Files.writeString(top.resolve("outside"), "");
    Files.createSymbolicLink(root.resolve("app/absolute"), root.resolve("app/src/a"));
    Files.createSymbolicLink(root.resolve("app/relative"), Path.of("src/a"));
    Files.createSymbolicLink(root.resolve("app/src/away"), Path.of("../../../outside"));
    copy.make(Map.of());

    assertThat(folder.resolve("app/absolute").toRealPath()).isEqualTo(folder.resolve("app/src/a"));
    assertThat(folder.resolve("app/relative").toRealPath()).isEqualTo(folder.resolve("app/src/a"));
    assertThat(folder.resolve("app/src/away").toRealPath()).isEqualTo(outside);
  }

  @Test
  void substitutesReplaceAddAndDeleteOnlyInTheCopy() throws IOException {
    Path old = Files.writeString(top.resolve("old"), "old");
    copy.make(
        Map.of(
            root.resolve("core/src/c"), old,
            root.resolve("core/gone/e"), old,
            root.resolve("app/src/a"), top.resolve("missing")));

    assertThat(folder.resolve("core/src/c")).hasContent("old");
    assertThat(folder.resolve("core/gone/e")).hasContent("old");
    assertThat(folder.resolve("app/src/a")).doesNotExist();
    assertThat(root.resolve("core/src/c")).hasContent("core/src/c");
    assertThat(root.resolve("core/gone")).doesNotExist();
    assertThat(root.resolve("app/src/a")).exists();
  }

  @Test
  void noSubstituteGoesThroughALink() throws IOException {
    Path old = Files.writeString(top.resolve("old"), "old");

    assertThatIOException().isThrownBy(() -> copy.make(Map.of(root.resolve(".git/HEAD"), old)));
    assertThat(root.resolve(".git/HEAD")).hasContent(".git/HEAD");
  }

  @Test
  void relocatesOnlyWholePathsThatHaveACopy() throws IOException {
    copy.make(Map.of());

    for (String text :
        List.of("%s", "-Dout=%s/app/target", "x:%s/app:y", "file://%s/app", "%s/corer")) {
      assertThat(copy.relocate(String.format(text, root))).isEqualTo(String.format(text, folder));
    }
    for (String text :
        List.of("%s2/app", "/other%s", "%s/core", "%s/core/src", "%s/app/target/smartfl/x")) {
      assertThat(copy.relocate(String.format(text, root))).isEqualTo(String.format(text, root));
    }
  }
}
