package dev.smartfl.internal.agent.scope;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The patterns of {@code includes} or {@code excludes}. They follow the rule that the core applies
 * to {@code noRerun}: commas separate them, {@code *} stands for any text, and a pattern may match
 * a class or one of its outer classes, with or without the package.
 */
final class ClassPatterns {
  private final Pattern anyOf;

  ClassPatterns(String patterns) {
    StringJoiner choices = new StringJoiner("|");
    for (String pattern : patterns.split(",", -1)) {
      choices.add(Pattern.quote(pattern.trim().replace('.', '/')).replace("*", "\\E.*\\Q"));
    }
    anyOf = Pattern.compile(choices.toString());
  }

  /** Takes an internal name, such as {@code shop/Cart$Line}. */
  boolean match(String className) {
    int start = className.lastIndexOf('/') + 1;
    Matcher matcher = anyOf.matcher(className);
    for (int end = className.length(); end > start; end = className.lastIndexOf('$', end - 1)) {
      if (matcher.region(0, end).matches() || matcher.region(start, end).matches()) {
        return true;
      }
    }
    return false;
  }
}
