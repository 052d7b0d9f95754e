package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Tests inside a named module, with the fault in another. */
class ModulePathTest extends BuildTest {
  private static final String TEST = "app/src/test/java/com/shop/app/InvoiceTest.java";

  @Test
  void underSurefire() throws Exception {
    String compiler =
        """
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
          <configuration><release>17</release></configuration>
        </plugin>
        """;

    Command.locateWith("Maven", modular().withMavenPlugin(compiler))
        .withExperiments()
        .run()
        .assertFailed()
        .assertLocatedAt(1);
  }

  /** Gradle uses the module path only for tests that are a module of their own. */
  @Test
  void underGradle() throws Exception {
    modular()
        .write(
            "app/src/test/java/module-info.java",
            "open module com.shop.tests { requires com.shop.core; requires org.junit.jupiter.api; }")
        .append(
            "app/build.gradle",
            """
            sourceSets.main.java.srcDirs = []
            sourceSets.test.java.srcDir 'src/main/java/com'
            """)
        .gradle(INIT_SCRIPT, "smartfl")
        .assertFailed()
        .assertLocatedAt(1);
  }

  private Project modular() throws IOException {
    return project(Sample.MODULES)
        .write(
            "core/src/main/java/module-info.java",
            "module com.shop.core { exports com.shop.core; }")
        .write(
            "app/src/main/java/module-info.java", "module com.shop.app { requires com.shop.core; }")
        // So the failure recurs only in a rerun that has the module path too.
        .replace(
            TEST,
            "assertEquals(90,",
            "assumeTrue(com.shop.core.Price.class.getModule().isNamed()); assertEquals(90,");
  }
}
