package dev.smartfl.internal.agent.secret;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a credential by its name or its shape, as {@code credentials.txt} describes them. */
final class Credentials {
  private static final List<String> ROWS = readRows();
  private static final List<String> WORDS = wordsOf("word");
  private static final List<String> PARTS = wordsOf("part");
  private static final List<String> SWITCHES = wordsOf("switch");
  private static final List<Pattern> ISSUED = patternsOf("issued");
  private static final List<Pattern> SHAPES = patternsOf("shape");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");

  private Credentials() {}

  /** If the list could not be read, every name is secret-like. */
  static boolean isSecretLike(String name) {
    List<String> words = wordsIn(name);
    String letters = String.join("", words);
    return ROWS.isEmpty()
        || words.stream().anyMatch(WORDS::contains)
        || PARTS.stream().anyMatch(letters::contains);
  }

  /**
   * Whether even a number or a very short value is a credential under this name. That holds for
   * {@code card.pin}, but not for {@code token.lifetime}.
   */
  static boolean endsWithSecretLikeWord(String name) {
    List<String> words = wordsIn(name);
    words.removeAll(Arrays.asList("code", "number", "value"));
    return !words.isEmpty() && isSecretLike(words.get(words.size() - 1));
  }

  static boolean isSwitch(String value) {
    return SWITCHES.contains(value.toLowerCase(Locale.ROOT));
  }

  /** The parts of a text that are credentials by their shape, such as the password in a URL. */
  static List<String> shapedIn(String text) {
    List<String> found = issuedIn(text);
    found.addAll(matchesIn(text, SHAPES));
    return found;
  }

  static List<String> issuedIn(String text) {
    return matchesIn(text, ISSUED);
  }

  private static List<String> matchesIn(String text, List<Pattern> shapes) {
    List<String> found = new ArrayList<>();
    for (Pattern shape : shapes) {
      for (Matcher matcher = shape.matcher(text); matcher.find(); ) {
        found.add(matcher.group(1));
      }
    }
    return found;
  }

  private static List<String> wordsIn(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .collect(Collectors.toList());
  }

  private static List<String> wordsOf(String kind) {
    return Arrays.asList(String.join(" ", rowsOf(kind)).split(" ", -1));
  }

  private static List<Pattern> patternsOf(String kind) {
    return rowsOf(kind).stream().map(Pattern::compile).collect(Collectors.toList());
  }

  private static List<String> rowsOf(String kind) {
    return ROWS.stream()
        .filter(row -> row.startsWith(kind + " "))
        .map(row -> row.substring(kind.length() + 1))
        .collect(Collectors.toList());
  }

  private static List<String> readRows() {
    try (InputStream in = Credentials.class.getResourceAsStream("credentials.txt")) {
      return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
          .lines()
          .collect(Collectors.toList());
    } catch (IOException | RuntimeException e) {
      return new ArrayList<>();
    }
  }
}
