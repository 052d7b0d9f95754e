package dev.smartfl.internal.agent.secret;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces the values of environment variables and system properties in a text by {@code ${NAME}}.
 * The first run and each rerun get the same result for the same text.
 */
public final class Placeholders {
  /** Shorter values, such as {@code true}, turn up in text by chance. */
  private static final int MIN_LENGTH = 8;

  private final List<NamedValue> settings;

  Placeholders(List<NamedValue> settings) {
    this.settings = settings;
  }

  public static Placeholders ofThisJvm() {
    return new Placeholders(NamedValue.ofThisJvm());
  }

  public String putIn(String text) {
    String masked = text;
    // The longest value is replaced first, since one value may hold another. The number of values
    // bounds the rounds.
    for (int round = 0; round < settings.size(); round++) {
      NamedValue longest = null;
      for (NamedValue setting : settings) {
        boolean isLonger = longest == null || setting.value.length() > longest.value.length();
        if (isLonger && occursIn(masked, setting)) {
          longest = setting;
        }
      }
      if (longest == null) {
        break;
      }
      masked = replaceIn(masked, longest);
    }
    return masked;
  }

  private static boolean occursIn(String text, NamedValue setting) {
    String value = setting.value;
    // A passing test's name comes here too, so the cheap checks go first.
    if (value.isEmpty() || !text.contains(value) || setting.name.contains(value)) {
      return false;
    }
    if (value.length() < NamedValue.MIN_CREDENTIAL_LENGTH) {
      return setting.isCredential() && asAWord(value).matcher(text).find();
    }
    return !setting.isStandard()
        && (value.length() >= MIN_LENGTH || (setting.isCredential() && !setting.namesFiles()));
  }

  private static String replaceIn(String text, NamedValue setting) {
    String placeholder = "${" + setting.name + "}";
    return setting.value.length() < NamedValue.MIN_CREDENTIAL_LENGTH
        ? asAWord(setting.value).matcher(text).replaceAll(Matcher.quoteReplacement(placeholder))
        : text.replace(setting.value, placeholder);
  }

  /** Matches a value only as a whole word, so that 42 is not found in 1420. */
  private static Pattern asAWord(String value) {
    return Pattern.compile("(?<![\\p{L}\\p{N}])" + Pattern.quote(value) + "(?![\\p{L}\\p{N}])");
  }
}
