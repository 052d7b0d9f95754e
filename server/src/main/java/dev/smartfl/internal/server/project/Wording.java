package dev.smartfl.internal.server.project;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Puts parts of a report into lines of text. What leads, and how surely, is the report's to say.
 */
public final class Wording {
  /** Never "a fix": many such changes are wrong. */
  public static final String PATCH = "A change that makes the tests pass";

  private Wording() {}

  public static String thrown(Report.Thrown thrown) {
    return thrown.exception + (thrown.message.isEmpty() ? "" : ": " + thrown.message);
  }

  public static String step(Report.Step step) {
    return (step.omittedBefore > 0 ? "(" + count(step.omittedBefore, "step") + " later) " : "")
        + step.text;
  }

  public static String values(Report.Suspect suspect) {
    return suspect.values.stream()
        .map(value -> value.name + " = " + value.value)
        .collect(Collectors.joining(", "));
  }

  /** The removed and added lines of a unified diff, with their signs. */
  public static List<String> changedLines(String diff) {
    return diff.lines()
        .dropWhile(line -> !line.startsWith("@@"))
        .filter(line -> line.startsWith("-") || line.startsWith("+"))
        .collect(Collectors.toList());
  }

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /**
   * Cuts text to a length and escapes what would not show, so that a test's message can neither
   * start a line of its own nor steer a terminal.
   */
  public static String oneLine(String text, int limit) {
    StringBuilder line = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      if (line.length() >= limit) {
        return line + "…";
      }
      int letter = text.codePointAt(at);
      if (letter == '\n') {
        line.append("\\n");
      } else if (letter != '\t' && isInvisible(letter)) {
        line.append(String.format("\\u%04x", letter));
      } else {
        line.appendCodePoint(letter);
      }
    }
    return line.toString();
  }

  private static boolean isInvisible(int letter) {
    int type = Character.getType(letter);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
