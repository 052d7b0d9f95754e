package dev.smartfl.internal.agent.secret;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the values in a file's text, with their names. One lenient reading serves .env, properties,
 * YAML, TOML, INI, JSON, XML, netrc and PEM files, since a file's name seldom tells its format.
 */
final class FileEntries {
  /** Stands for the name of a value that has none, but looks like a key or a token. */
  private static final String TOKEN = "token";

  private static final String NAME = "([A-Za-z_][\\w.\\[\\]-]{0,100}+)";

  /** A line that gives one name a value, which then reaches to the end of the line. */
  private static final Pattern WHOLE_LINE =
      Pattern.compile("(?:export |- )?[\"']?" + NAME + "[\"']?\\s*+[=:](?!//|=*+$)\\s*+(.*)");

  /** A line may have many matches of these patterns. */
  private static final Pattern[] WITHIN_LINE = {
    Pattern.compile("\\b" + NAME + "[\"']?\\s*+[=:]\\s*+\"((?:[^\"\\\\]++|\\\\.){0,200}+)\""),
    Pattern.compile("\\b" + NAME + "[\"']?\\s*+[=:]\\s*+'([^']*+)'"),
    Pattern.compile("\\b" + NAME + "[\"']?\\s*+[=:]\\s*+(?=([^\\s\"',;&{}\\[\\]]{1,200}+))"),
    Pattern.compile("<" + NAME + "[^<>]*+>([^<>]++)<"),
    Pattern.compile("\\b(password)\\s++([^\\s=:]\\S*+)(?=$| machine | login )")
  };

  /** A name whose value is on the lines that are indented beneath it. */
  private static final Pattern HEADING = Pattern.compile("[\"']?" + NAME + "[\"']?:\\s*+[|>+-]*+");

  /** Matches one word with both letters and digits, which no sentence and no number is. */
  private static final Pattern LIKE_A_TOKEN =
      Pattern.compile("(?=.*[0-9])(?=.*[A-Za-z])[\\w+/=:.~-]{12,}");

  private static final Pattern LITERAL = Pattern.compile("\"((?:[^\"\\\\\\n]++|\\\\.){0,200}+)\"");

  private static final Pattern QUOTED = Pattern.compile("^([\"'])(.*)\\1,?$");

  /** Matches brackets, and a placeholder, which only names the setting that holds the value. */
  private static final Pattern NO_VALUE = Pattern.compile("\\$\\{[\\w.-]+:?}|[\\[\\]{},]+");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

  private FileEntries() {}

  static List<NamedValue> in(String text) {
    List<NamedValue> entries = new ArrayList<>();
    String[] lines = text.replace("\uFEFF", "").trim().split("\\R", -1);
    String heading = "";
    int headingIndent = 0;
    boolean isInKey = false;
    for (String line : lines) {
      String content = line.trim();
      int indent = line.indexOf(content);
      if (content.isEmpty()) {
        continue;
      }
      heading = indent > headingIndent ? heading : "";
      Matcher opening = HEADING.matcher(content);
      Matcher whole = WHOLE_LINE.matcher(content);
      if (content.startsWith("-----") && !content.contains("\\n")) {
        isInKey = content.contains("BEGIN") && content.contains("PRIVATE");
      } else if (opening.matches()) {
        heading = opening.group(1);
        headingIndent = indent;
      } else if (whole.matches()) {
        add(whole.group(1), whole.group(2), entries);
      } else {
        boolean isToken = isInKey || (lines.length == 1 && LIKE_A_TOKEN.matcher(content).matches());
        add(isToken ? TOKEN : heading, content, entries);
      }
      addEachPair(content, entries);
    }
    if (lines.length == 1 && !lines[0].contains("=")) {
      // What looks like a name may be the first half of "user:password".
      add("", lines[0], entries);
    }
    return entries;
  }

  static List<String> literalsIn(String source) {
    List<String> literals = new ArrayList<>();
    for (Matcher literal = LITERAL.matcher(source); literal.find(); ) {
      literals.add(unescaped(literal.group(1)));
    }
    return literals;
  }

  private static void addEachPair(String line, List<NamedValue> entries) {
    for (Pattern pattern : WITHIN_LINE) {
      for (Matcher pair = pattern.matcher(line); pair.find(); ) {
        add(pair.group(1), pair.group(2), entries);
      }
    }
  }

  private static void add(String name, String written, List<NamedValue> entries) {
    String value = QUOTED.matcher(written.trim()).replaceAll("$2");
    if (!value.isEmpty() && !NO_VALUE.matcher(value).matches()) {
      entries.add(new NamedValue(name, value));
      if (value.contains("\\")) {
        entries.add(new NamedValue(name, unescaped(value)));
      }
    }
  }

  private static String unescaped(String value) {
    StringBuffer plain = new StringBuffer();
    Matcher escape = ESCAPE.matcher(value);
    while (escape.find()) {
      String code = escape.group(1);
      int named = "nrt".indexOf(code);
      char letter = named >= 0 ? "\n\r\t".charAt(named) : code.charAt(0);
      letter = code.length() == 5 ? (char) Integer.parseInt(code.substring(1), 16) : letter;
      escape.appendReplacement(plain, Matcher.quoteReplacement(String.valueOf(letter)));
    }
    return escape.appendTail(plain).toString();
  }
}
