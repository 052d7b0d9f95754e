package dev.smartfl.internal.server.runner;

import dev.smartfl.internal.driver.SmartflException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Which tests to run, in one form for both build tools. */
public final class TestFilter {
  public static final TestFilter ALL = new TestFilter(List.of());

  private static final int MAX_LENGTH = 2000;

  /**
   * This allows nothing that a wrapper, cmd.exe or a build tool could take for an option or a
   * command.
   */
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_$.*]+(#[\\p{L}\\p{N}_$* ]+)?");

  final List<String> patterns;

  private TestFilter(List<String> patterns) {
    this.patterns = patterns;
  }

  public static TestFilter parse(String text) throws SmartflException {
    if (text.isBlank()) {
      return ALL;
    }
    List<String> patterns = new ArrayList<>();
    for (String pattern : text.split(",", -1)) {
      if (text.length() > MAX_LENGTH || !NAME.matcher(pattern.strip()).matches()) {
        throw new SmartflException(
            "The test filter takes classes or methods, with commas between them and * for any"
                + " text, in at most "
                + MAX_LENGTH
                + " characters. For example: CartTest,com.shop.*Test#adds*");
      }
      patterns.add(pattern.strip());
    }
    return new TestFilter(patterns);
  }
}
