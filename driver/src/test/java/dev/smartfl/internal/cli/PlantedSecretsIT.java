package dev.smartfl.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plants made-up secrets in a copy of src/test/secrets, and searches all output for them. */
class PlantedSecretsIT extends EndToEnd {
  @TempDir Path home;
  private final List<String> planted = new ArrayList<>();

  /** The text of each file and each answer, by its name. */
  private final Map<String, String> outputs = new TreeMap<>();

  @BeforeEach
  void commitProject() throws IOException {
    terminal.model = "default";
    for (String name : List.of("main", "junit4", "resources")) {
      FileTree.copy(Shop.project("secrets").resolve(name), folder.resolve(name));
    }
    write(".gitignore", "target/\n.env\nlocal*\nLocal.java\n");
    write(".env", "LOGIN=" + plant("Qx7@dot#Zv41kW") + "\n");
    git("init", "--quiet");
    git("add", "main", "junit4", "resources", ".gitignore");
    git("commit", "-m", "Start");
  }

  @Test
  void noRouteLeaksAndOrdinaryValuesStay() throws IOException {
    checkEachRoute("-Dshop.writes=false");
  }

  @Test
  void theSameHoldsForTestsThatWriteAndSoRunOnACopyOfTheProject() throws IOException {
    checkEachRoute("-Dshop.writes=true");
  }

  @Test
  void noRouteLeaksIfGitRefusesTheCheckout() throws IOException {
    // This is Git's own switch for testing a checkout that belongs to another user.
    terminal.environment.put("GIT_TEST_ASSUME_DIFFERENT_OWNER", "true");
    terminal.environment.put("GIT_CONFIG_GLOBAL", home.resolve("none").toString());
    terminal.environment.put("GIT_CONFIG_NOSYSTEM", "true");

    runEachRoute("-Dshop.writes=false");

    assertThat(outputs.get("report.json")).contains("dubious ownership", "may be withheld");
    assertNothingLeaked();
  }

  private void checkEachRoute(String jvmArgument) throws IOException {
    runEachRoute(jvmArgument);

    assertThat(ask("explain", place("main/shop/Vault.java", "greeting + zone")))
        .contains("\"ordinary-greeting\"", "Asia/Tokyo " + System.getProperty("java.vm.name"));
    assertNothingLeaked();
  }

  private void runEachRoute(String jvmArgument) throws IOException {
    terminal.environment.put("SHOP_LOGIN", plant("Hj3@env#Tr82mB"));
    write("resources/local.properties", "login=" + plant("Ck9@res#Lp56dN"));
    write("local/login.json", "{\"login\": \"" + plant("Vb2@json#Ys73g") + "\"}");
    write("local/login.txt", "-----BEGIN X-----\n" + plant("Mw5+pem/Ku19fR") + "\n-----END X-----");
    Files.writeString(home.resolve("login"), plant("Dz8@home#Ge64s"));

    run(
        "ByEachRoute",
        jvmArgument,
        "-Dshop.login=" + plant("Fn4@prop#Ua27c"),
        "-Duser.home=" + home,
        "-Duser.timezone=Asia/Tokyo");
    assertThat(terminal.report().reproduced()).hasSize(8);
    String line = place("main/shop/Vault.java", "return basic");
    ask("explain", line);
    ask("why", line, "reversed");
  }

  @Test
  void aMessageThatOnlyARerunHasIsWithheld() throws IOException {
    run("OnlyInARerun");

    assertThat(outputs.get("console")).contains("no header", "made from a secret");
    assertNothingLeaked();
  }

  @Test
  void anEditToAResourceShowsOnlyItsPlaceIfRevertingItChangesNothing() throws IOException {
    fillInTheResource();
    replace("main/shop/Vault.java", "parseInt(fee)", "parseInt(fee) + 1");
    replace("resources/shop.yml", "fee: 5", "owner: Marmaduke\nfee: 5");
    run("OfAnEdit");

    assertThat(outputs.get("report.json"))
        .contains("resources/shop.yml", "The text is left out", "parseInt(fee) + 1")
        .doesNotContain("Marmaduke");
    assertNothingLeaked();
  }

  @Test
  void anEditThatBreaksATestShowsItsTextWithoutItsCredentials() throws IOException {
    fillInTheResource();
    replace("resources/shop.yml", "key: |\n", "key: >\n");
    replace("resources/shop.yml", "fee: 5", "fee: 6");
    run("OfAnEdit");

    assertThat(outputs.get("console"))
        .contains("postgresql://app:***@localhost/shop", "mail: ***", "+ fee: 6");
    assertNothingLeaked();
  }

  @Test
  void aCredentialInTheCodeIsInNoListingPatchOrStoredClass() throws IOException {
    run("OfTheCode");
    assertThat(outputs).containsKey("fix.patch");

    terminal.environment.put("SHOP_TOKEN", plant("Rt6-code-Wq38h"));
    replace("main/shop/Gate.java", "TOKEN", "Rt6-code-Wq38h");
    run("OfTheCode");

    assertThat(ask("explain", place("main/shop/Gate.java", "age > 18"))).contains("\"***\"");
    assertThat(outputs.get("report.json"))
        .contains("\"masked\": true", "it could show what looks like a credential");
    assertNothingLeaked();
  }

  @Test
  void theLiteralsOfASourceFileThatGitIgnoresAreSecret() throws IOException {
    write(
        "main/shop/Local.java",
        "package shop;\nclass Local {\n  static String login() {\n    return \""
            + plant("Py1@src#Xo95eJ")
            + "\";\n  }\n}\n");
    replace("main/shop/Gate.java", "age > 18 && !\"TOKEN\"", "Local.login()");
    run("OfTheCode");

    assertThat(terminal.report().lines()).contains("shop/Local.java:4");
    assertNothingLeaked();
  }

  private void fillInTheResource() throws IOException {
    terminal.environment.put("SHOP_MAIL", plant("bm4.mail.oz62"));
    replace("resources/shop.yml", "app:x@", "app:" + plant("ga7.url.ve31") + "@");
    replace("resources/shop.yml", "mail: x", "mail: bm4.mail.oz62");
    replace("resources/shop.yml", "  x\n", "  " + plant("ki2.block.ju85") + "\n");
  }

  private void run(String test, String... jvmArguments) throws IOException {
    FileTree.delete(folder.resolve("target"));
    shop = new Shop(folder.resolve("target"), folder, "junit4", "-g");
    shop.compile(folder.resolve("junit4"), shop.testClasses, "-g");
    for (Path resource : FileTree.files(folder.resolve("resources"))) {
      Files.copy(resource, shop.classes.resolve(resource.getFileName()));
    }
    List<String> command = shop.junit4("Leaks$" + test);
    command.addAll(1, List.of(jvmArguments));
    Exit exit =
        terminal.run(shop, command, "--test-sources", "junit4", "--exports=gzoltar,flacoco");
    outputs.clear();
    outputs.put("console", exit.output + exit.errors);
    for (Path file : FileTree.files(terminal.out)) {
      outputs.put(terminal.out.relativize(file).toString(), Files.readString(file, ISO_8859_1));
    }
  }

  private String ask(String... question) throws IOException {
    List<String> words = new ArrayList<>(List.of(question));
    words.addAll(List.of("--from", "out"));
    Exit exit = terminal.smartfl(words);
    assertThat(exit.status).as(exit.errors).isZero();
    outputs.put(words.toString(), exit.output);
    return exit.output;
  }

  private void assertNothingLeaked() {
    assertThat(outputs.keySet()).anyMatch(name -> name.matches(".*trace-\\d+\\.bin"));
    List<String> leaks = new ArrayList<>();
    for (String secret : planted) {
      for (String form : formsOf(secret)) {
        outputs.forEach(
            (name, text) -> {
              if (text.contains(form)) {
                leaks.add(form + " of " + secret + " in " + name);
              }
            });
      }
    }
    assertThat(leaks).isEmpty();
  }

  /** Those that {@code Vault.header} makes, and the hash also as a trace would store it. */
  private static List<String> formsOf(String secret) {
    StringBuilder storedHash = new StringBuilder();
    long rest = (long) secret.hashCode() << 1 ^ (long) secret.hashCode() >> 63;
    for (; rest > 0x7F; rest >>>= 7) {
      storedHash.append((char) ((rest & 0x7F) | 0x80));
    }
    return List.of(
        secret,
        Base64.getEncoder().encodeToString(("app:" + secret).getBytes(UTF_8)),
        URLEncoder.encode(secret, UTF_8),
        new StringBuilder(secret).reverse().toString(),
        secret.substring(secret.length() - 6),
        Integer.toString(secret.hashCode()),
        storedHash.append((char) rest).toString());
  }

  private String plant(String secret) {
    planted.add(secret);
    return secret;
  }

  private String place(String file, String text) throws IOException {
    String source = Files.readString(folder.resolve(file));
    long line = source.substring(0, source.indexOf(text) + 1).lines().count();
    return Path.of(file).getFileName() + ":" + line;
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private void replace(String file, String text, String replacement) throws IOException {
    String before = Files.readString(folder.resolve(file));
    assertThat(before).contains(text);
    write(file, before.replace(text, replacement));
  }

  private void git(String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("git", "-c", "commit.gpgSign=false"));
    command.addAll(List.of("-c", "user.name=test", "-c", "user.email="));
    command.addAll(List.of(words));
    assertThat(terminal.execute(command).status).isZero();
  }
}
