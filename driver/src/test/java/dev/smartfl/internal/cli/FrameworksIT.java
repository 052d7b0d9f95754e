package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each framework, by its own runner. The other tests use JUnit 4. */
class FrameworksIT extends EndToEnd {
  @Test
  void junit3() throws IOException {
    Shop junit3 = new Shop(folder, "junit3");

    assertThat(terminal.run(junit3, junit3.java("junit.textui.TestRunner", "shop.CartTest")).status)
        .isEqualTo(1);
    assertLocatedFrom("shop.CartTest#testDiscount");
  }

  @Test
  void junit5() throws IOException {
    Shop junit5 = new Shop(folder, "junit5");
    List<String> command =
        junit5.java("org.junit.platform.console.ConsoleLauncher", "execute", "-c", "shop.CartTest");

    assertThat(terminal.run(junit5, command).status).isEqualTo(1);
    assertLocatedFrom("shop.CartTest#discount[2]");
  }

  @Test
  void testNg() throws IOException {
    Shop testNg = new Shop(folder, "testng");
    List<String> command =
        testNg.java(
            "org.testng.TestNG", "-usedefaultlisteners", "false", "-testclass", "shop.CartTest");

    assertThat(terminal.run(testNg, command).status).isEqualTo(1);
    assertLocatedFrom("shop.CartTest#discount[2]");
  }
}
