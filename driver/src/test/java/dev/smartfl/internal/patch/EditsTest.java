package dev.smartfl.internal.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.patch.Mutation.Action;
import dev.smartfl.internal.patch.Mutation.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Source text and a mutation go in, and each edited text comes out. */
class EditsTest {
  private static final String MARK = "/*here*/";

  /** The mutation is of the marked line. */
  private static List<String> edited(
      String marked, Kind kind, Action action, String detail, String condition) throws IOException {
    int line = (int) marked.substring(0, marked.indexOf(MARK) + 1).lines().count();
    String text = marked.replace(MARK, "");
    return Edits.of(text, new Mutation(line, kind, action, detail, condition)).stream()
        .map(edit -> text.substring(0, edit.start) + edit.text + text.substring(edit.end))
        .collect(Collectors.toList());
  }

  /** Gives the edits of a method's body, each on one line, with " ## " between them. */
  private static String editsOfBody(
      String body, Kind kind, Action action, String detail, String condition) throws IOException {
    String before = "package shop; import java.io.*; class A {\n  boolean m() {\n    ";
    String after = "\n  }\n}";
    return edited(before + MARK + body + after, kind, action, detail, condition).stream()
        .map(text -> text.substring(before.length(), text.length() - after.length()))
        .map(text -> text.replaceAll("\\s+", " "))
        .collect(Collectors.joining(" ## "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '`',
      value = {
        "METHOD | max>min | n = Math.max(fine, cap) * 2; | n = Math.min(fine, cap) * 2;",
        "ARGUMENTS | Trip:swap:1 | t = new Trip(to, from); | t = new Trip(from, to);",
        "ARGUMENTS | pay:drop: | pay(sum, tip); | pay(sum);",
        "ARGUMENTS | pay:add:tip | pay(sum); | pay(sum, tip);",
        "OPERATOR | =:+= | owed = cents; | owed += cents;",
        "OPERATOR | -:+ | tariff = day - 70; | tariff = day + 70;",
        "OPERATOR | +:- | n += 2; i++; | n -= 2; i++; ## n += 2; i--;",
        "SPELLING | \"porcelian\">\"porcelain\" | l = of(\"glass\", \"porcelian\"); | l = of(\"glass\", \"porcelain\");",
        "CONSTANT | 15>16 | n = 0xfL; | n = 0x10L;",
        "CONSTANT | 97>98 | c = 'a'; | c = 'b';",
        "CONSTANT | 1>0 | n = size - 1; | n = size;",
        "SWAP | net>gross | n = order.net; | n = order.gross; ## n = gross;",
        "GUARD | startsWith() | if (name.startsWith(\"Dr\")) go(); | if (name != null && name.startsWith(\"Dr\")) go();"
            + " ## if (name == null || name.startsWith(\"Dr\")) go();"
            + " ## if (name == null ? 0 : name.startsWith(\"Dr\")) go();"
            + " ## if (name == null ? null : name.startsWith(\"Dr\")) go();"
            + " ## if (name == null ? false : name.startsWith(\"Dr\")) go();",
        "GUARD | close() | in.close(); | if (in != null) { in.close(); }"
      })
  void rewrites(Kind kind, String detail, String body, String expected) throws IOException {
    assertThat(editsOfBody(body, kind, Action.DIVERT, detail, "")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      value = {
        "BRANCH | BOUNDARY | '' | return age > 18; | return age >= 18;",
        "BRANCH | BELOW | '' | return age == 18; | return age <= 18;",
        "BRANCH | ABOVE | '' | return age == 18; | return age >= 18;",
        "BRANCH | FLIP | '' | if (!isOpen) go(); | if (isOpen) go();",
        "BRANCH | JUMP | '' | return a && b; | return a || b; ## return !a && b; ## return a && !b;",
        "WHOLE | PLUS_ONE | 249 | int[] fees = {100, 249, 400}; | int[] fees = {100, 250, 400};",
        "WHOLE | MINUS_ONE | size() | n = 2 * all.size(); | n = 2 * (all.size() - 1);",
        "WHOLE | NEGATE | '' | n = a - b; | n = -(a - b);",
        "REAL | ZERO | 1.5 | x = 1.5f; | x = 0.0f;"
      })
  void changesAConditionOrANumber(
      Kind kind, Action action, String detail, String body, String expected) throws IOException {
    assertThat(editsOfBody(body, kind, action, detail, "")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      value = {
        "RETURN | 0 | prices.length == 0 | go(); | if (prices.length == 0) { return 0; } go();",
        "THROW | java.lang.IllegalArgumentException | n < 0 | go(); "
            + "| if (n < 0) { throw new IllegalArgumentException(\"n < 0\"); } go();"
            + " ## if (n < 0) { throw new IllegalArgumentException(); } go();",
        "THROW | bank.Pin$Wrong | ok | go(); | if (ok) { throw new bank.Pin.Wrong(\"ok\"); } go();"
            + " ## if (ok) { throw new bank.Pin.Wrong(); } go();",
        "SKIP | go() | n <= 0 | go(); | if (n > 0) { go(); }",
        "BRANCH | '' | name.isEmpty() | if (n < 9) go(); | if (!name.isEmpty() && n < 9) go();"
            + " ## if (name.isEmpty() || n < 9) go();"
      })
  void addsACheck(Kind kind, String detail, String condition, String body, String expected)
      throws IOException {
    assertThat(editsOfBody(body, kind, Action.DIVERT, detail, condition)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      value = {
        "WHOLE | PLUS_ONE | 6 | return 6;",
        "CONSTANT | DIVERT | 6>7 | s = () -> 6;",
        "SWAP | DIVERT | n>LIMIT | return n;",
        "SKIP | DIVERT | reverse() | label.reverse();",
        "RETURN | DIVERT | 0 | go();",
        "THROW | DIVERT | java.lang.Error | go();",
        "TEXT | ZERO | name | s = name;",
        "SWAP | DIVERT | b>a | a = b;",
        "SWAP | DIVERT | b>a | return a.equals(b);"
      })
  void neverReturnsAnotherConstantOrOnlyLeavesCodeOut(
      Kind kind, Action action, String detail, String body) throws IOException {
    assertThat(editsOfBody(body, kind, action, detail, "")).isEmpty();
  }

  @Test
  void changesAStaticTableThatSpansLines() throws IOException {
    String table = "class A {\n  static final int[] FEES = {" + MARK + "\n    100, 249,\n  };\n}";

    assertThat(edited(table, Kind.WHOLE, Action.PLUS_ONE, "249", ""))
        .containsExactly("class A {\n  static final int[] FEES = {\n    100, 250,\n  };\n}");
  }

  @Test
  void changesANamedConstantOnlyIfItIsPrivate() throws IOException {
    String text = "class A { private final int MAX = 3;\n void m() { go(MAX); " + MARK + "} }";

    assertThat(edited(text, Kind.CONSTANT, Action.DIVERT, "3>4", ""))
        .containsExactly("class A { private final int MAX = 4;\n void m() { go(MAX); } }");
    assertThat(edited(text.replace("private", ""), Kind.CONSTANT, Action.DIVERT, "3>4", ""))
        .isEmpty();
  }

  @Test
  void aNewIfFollowsTheFilesStyle() throws IOException {
    String start = "class A {\r\n\tvoid m() {\r\n\t\tif(a)\r\n\t\t{\r\n\t\t}\r\n\t\t";
    String end = "go();\r\n\t}\r\n}";

    assertThat(edited(start + MARK + end, Kind.RETURN, Action.DIVERT, "", "b"))
        .containsExactly(start + "if(b)\r\n\t\t{\r\n\t\t\treturn;\r\n\t\t}\r\n\t\t" + end);
  }

  @Test
  void offersAtMostEight() throws IOException {
    String body = "go(" + "a + b, ".repeat(20) + "c);";

    assertThat(editsOfBody(body, Kind.OPERATOR, Action.DIVERT, "+:-", "").split(" ## ")).hasSize(8);
  }

  @Test
  void knowsEveryKindAndActionThatTheAgentHas() throws IOException {
    assertThat(Files.readAllLines(Path.of("../agent/src/test/resources/protocol.txt")))
        .contains(
            "kind " + joined(Kind.values()).toLowerCase(Locale.ROOT),
            "action " + joined(Action.values()));
  }

  private static String joined(Enum<?>[] values) {
    return Stream.of(values).map(Enum::name).sorted().collect(Collectors.joining(" "));
  }
}
