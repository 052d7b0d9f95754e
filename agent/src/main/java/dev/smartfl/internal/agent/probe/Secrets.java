package dev.smartfl.internal.agent.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the values of environment variables and system properties out of recorded text. */
public final class Secrets {
  /** Shorter values, such as {@code true}, turn up in text by chance. */
  private static final int MIN_LENGTH = 8;

  private static final int MIN_SUSPICIOUS_LENGTH = 4;

  /** Under these names even a short value is a secret. They end in one of these words. */
  private static final List<String> TELLING_WORDS =
      Arrays.asList(
          "secret",
          "token",
          "password",
          "passwd",
          "passphrase",
          "passcode",
          "pass",
          "credential",
          "credentials",
          "key",
          "apikey",
          "pin",
          "otp",
          "cvv");

  private static volatile Secret[] known;
  private static volatile Secret[] telling;
  private static volatile double[] numbers = new double[0];

  private Secrets() {}

  /** Only the first call counts: what tests set later is their own data. */
  public static void learn() {
    if (known != null) {
      return;
    }
    List<Secret> found = new ArrayList<>();
    try {
      for (Map.Entry<String, String> variable : System.getenv().entrySet()) {
        found.add(new Secret(variable.getKey(), variable.getValue()));
      }
      Properties properties = System.getProperties();
      for (String name : properties.stringPropertyNames()) {
        found.add(new Secret(name, properties.getProperty(name, "")));
      }
    } catch (SecurityException e) {
      // Then the tests cannot read them either.
    }
    found.removeIf(secret -> choosesTests(secret.name));
    known = found.toArray(new Secret[0]);
  }

  /** The name of a test that the user has asked for is no secret. */
  static boolean choosesTests(String name) {
    return Arrays.asList(
                "test",
                "it.test",
                "groups",
                "excludedGroups",
                "surefire.includes",
                "surefire.excludes")
            .contains(name)
        || name.startsWith("smartfl.");
  }

  /** To be called before {@link #isSecret} and {@link #showTellingIn}. */
  static void learnTelling() {
    learn();
    if (telling == null) {
      Secret[] found = Arrays.stream(known).filter(Secret::isTelling).toArray(Secret[]::new);
      numbers =
          Arrays.stream(found)
              .filter(secret -> secret.value.matches("[-+]?[0-9]{1,30}(\\.[0-9]+)?"))
              .mapToDouble(secret -> Double.parseDouble(secret.value))
              .toArray();
      telling = found;
    }
  }

  /** Whether a text holds a value, however short, whose name says that it is a secret. */
  static boolean showTellingIn(String text) {
    for (Secret secret : telling) {
      if (secret.occursIn(text)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a number is what some secret reads as. */
  static boolean isSecret(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }

  /** Replaces each value by {@code ${NAME}}. Call it before shortening the text. */
  public static String mask(String text) {
    if (text.isEmpty()) {
      return text;
    }
    learn();
    String masked = text;
    // The longest first, since one value may hold another. The count bounds the rounds.
    for (int round = 0; round < known.length; round++) {
      Secret longest = null;
      for (Secret secret : known) {
        if (secret.isLongerThan(longest) && secret.occursIn(masked)) {
          longest = secret;
        }
      }
      if (longest == null) {
        break;
      }
      masked = longest.maskIn(masked);
    }
    return masked;
  }

  private static final class Secret {
    final String name;
    final String value;

    Secret(String name, String value) {
      this.name = name;
      this.value = value;
    }

    boolean isLongerThan(Secret other) {
      return other == null || value.length() > other.value.length();
    }

    boolean occursIn(String text) {
      if (value.isEmpty() || !text.contains(value) || name.contains(value) || isAFlag()) {
        return false;
      }
      if (value.length() < MIN_SUSPICIOUS_LENGTH) {
        return isTelling() && asAWord().matcher(text).find();
      }
      return isTelling()
          || Names.SUSPICIOUS.matcher(name).find()
          || (value.length() >= MIN_LENGTH && !Names.OF_THE_JVM.matcher(name).lookingAt());
    }

    String maskIn(String text) {
      String placeholder = "${" + name + "}";
      return value.length() < MIN_SUSPICIOUS_LENGTH
          ? asAWord().matcher(text).replaceAll(Matcher.quoteReplacement(placeholder))
          : text.replace(value, placeholder);
    }

    /** So that 42 is not found in 1420. */
    private Pattern asAWord() {
      return Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(value) + "(?![\\p{L}\\p{N}])");
    }

    boolean isAFlag() {
      return value.matches("(?i)true|false|0|1|yes|no|on|off");
    }

    boolean isTelling() {
      List<String> words = new ArrayList<>(Arrays.asList(Names.BETWEEN_WORDS.split(name, -1)));
      words.removeIf(word -> word.isEmpty() || word.matches("(?i)code|number|value"));
      return !isAFlag()
          && !words.isEmpty()
          && TELLING_WORDS.contains(words.get(words.size() - 1).toLowerCase(Locale.ROOT));
    }
  }

  /** Compiled only once a value has turned up. */
  private static final class Names {
    static final Pattern SUSPICIOUS = Pattern.compile("(?i)secret|token|passw|credential|key");
    static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
    static final Pattern OF_THE_JVM =
        Pattern.compile("(java|jdk|sun|os|file|native|std(in|out|err)|user)\\.");
  }
}
