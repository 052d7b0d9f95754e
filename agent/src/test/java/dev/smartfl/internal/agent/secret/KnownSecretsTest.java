package dev.smartfl.internal.agent.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Which texts count as secret. All secrets here are made up. */
class KnownSecretsTest {
  private static KnownSecrets knowing(String... namesAndValues) {
    List<NamedValue> settings = new ArrayList<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      settings.add(new NamedValue(namesAndValues[i], namesAndValues[i + 1]));
    }
    KnownSecrets known = new KnownSecrets();
    known.learnSettings(settings);
    return known;
  }

  private static KnownSecrets knowingFile(String text, Privacy privacy) {
    KnownSecrets known = new KnownSecrets();
    known.learnFile(text, privacy);
    return known;
  }

  @Test
  void findsEachEncodingOfALongOrAShortCredential() throws IOException {
    for (String secret : Arrays.asList("q?>\"z~~\u00e9/ w#9@k", "q?>z~~")) {
      KnownSecrets known = knowing("SHOP_PASSWORD", secret);
      List<String> forms = new ArrayList<>();
      for (String before : Arrays.asList("", "a:", "kit:")) {
        byte[] bytes = (before + secret + "!").getBytes(UTF_8);
        forms.add(Base64.getEncoder().encodeToString(bytes));
        forms.add(Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
      }
      StringBuilder hex = new StringBuilder();
      for (byte next : secret.getBytes(UTF_8)) {
        hex.append(String.format("%02X", next));
      }
      forms.add(hex.toString());
      forms.add(URLEncoder.encode(secret, "UTF-8"));
      forms.add(secret.toUpperCase(Locale.ROOT));
      forms.add(secret.replace("\"", "\\\"").replace("\u00e9", "\\u00E9"));

      assertThat(forms).allMatch(form -> known.occurIn("x=" + form + ";"));
      assertThat(known.occurIn(Base64.getEncoder().encodeToString("kit:other".getBytes(UTF_8))))
          .isFalse();
    }
  }

  @Test
  void takesNoStandardSettingPathOrSwitchForASecret() {
    String[] settings = {
      "user.timezone", "Europe/Berlin",
      "java.vendor", "Some Vendor Inc.",
      "user.name", "marmaduke",
      "USER", "marmaduke",
      "LC_ALL", "de_DE.UTF-8",
      "PWD", new File("").getAbsolutePath(),
      "USE_TOKEN", "true"
    };
    KnownSecrets known = knowing(settings);

    for (int i = 1; i < settings.length; i += 2) {
      assertThat(known.occurIn(settings[i])).as(settings[i]).isFalse();
    }
    assertThat(knowing("user.password", "marmaduke").occurIn("marmaduke")).isTrue();
  }

  @Test
  void masksAnAddressUnlessItIsLocal() {
    KnownSecrets known =
        knowing("DB", "pg://localhost:5432/shop", "MAIL", "smtp://mail.invalid:25");

    assertThat(known.mask("to localhost:5432 and mail.invalid:25"))
        .isEqualTo("to localhost:5432 and ***");
  }

  @Test
  void aShortNumberIsSecretOnlyUnderANameThatEndsSecretLike() {
    KnownSecrets known = knowing("card.pin", "731", "token.lifetime", "3600", "ID", "48151623");

    assertThat(known.includes(731)).isTrue();
    assertThat(known.includes(48151623)).isTrue();
    assertThat(known.includes(3600)).isFalse();
    assertThat(known.mask("731 of 17310")).isEqualTo("*** of 17310");
  }

  @Test
  void findsTheCredentialInEachFormat() {
    String secret = "zq7-made-up-41";
    for (String format :
        Arrays.asList(
            "fee=ordinary-fee\nexport API_TOKEN='%s' # why",
            "fee ordinary-fee\ndb.password : %s",
            "fee: ordinary-fee\nkey: |\n  %s\n",
            "{\"fee\":\"ordinary-fee\",\"clientSecret\":\"%s\"}",
            "<a><fee>ordinary-fee</fee><password>%s</password></a>",
            "machine ordinary-fee login kit password %s",
            "fee=ordinary-fee\nurl=postgresql://kit:%s@db/shop",
            "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\nordinary-fee",
            "%s\n")) {
      KnownSecrets known = knowingFile(String.format(format, secret), Privacy.CREDENTIALS);

      assertThat(known.occurWholeIn(secret)).as(format).isTrue();
      assertThat(known.occurIn("ordinary-fee")).as(format).isFalse();
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void readsTheLargestFileOfAnyKind() {
    for (String piece : Arrays.asList("a", "a=", "a:\"\\", "<a ", "://a:", "key=1234567\n", "'")) {
      String text = String.join("", Collections.nCopies((1 << 18) / piece.length(), piece));

      assertThat(knowingFile(text + "\npin=4711", Privacy.SECRET).includes(4711)).isTrue();
    }
  }

  @Test
  void takesEveryValueOfASecretFileButNoKey() {
    KnownSecrets known =
        knowingFile("shop.region=eu-7\nshop.greeting=gr\\u00fc\\u00df dich\n", Privacy.SECRET);

    assertThat(known.occurIn("eu-7")).isTrue();
    assertThat(known.mask("Sie sagt gr\u00fc\u00df dich.")).isEqualTo("Sie sagt ***.");
    assertThat(known.occurIn("shop.greeting")).isFalse();
  }
}
