package dev.smartfl.internal.server.mcp;

import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An answer as plain text. What is quoted from the project is indented, and stays on its line. */
final class AnswerText {
  private final List<String> lines = new ArrayList<>();

  private AnswerText() {}

  static String of(Answer answer) {
    AnswerText text = new AnswerText();
    text.write(answer);
    return String.join("\n", text.lines);
  }

  static String place(Answer.Entry entry) {
    boolean isRange = entry.endLine != null && entry.endLine > entry.line;
    return entry.path + ":" + entry.line + (isRange ? "-" + entry.endLine : "");
  }

  private void write(Answer answer) {
    lines.add(answer.verdict);
    section("Notes:", answer.notes, note -> lines.add("  " + note));
    section("Edits:", answer.edits, this::entry);
    section("Failing tests:", answer.failures, this::failure);
    section(
        Objects.requireNonNullElse(answer.introduction, "Suspects:"), answer.suspects, this::entry);
    section("Other places to look:", answer.clues, this::entry);
    section(
        "From the first suspect to the failure:",
        answer.chain,
        step -> lines.add("  " + place(step) + "  " + step.text));
    section(Wording.PATCH + ":", answer.fix == null ? null : List.of(answer.fix), this::entry);
    section("From the build's output:", answer.output, line -> lines.add("  " + line));
    lines.add("");
    add("Report folder: ", answer.report);
    add("", answer.shortened == null ? null : SizeLimit.SHORTENED);
    add("", answer.next);
  }

  private <T> void section(String heading, @Nullable List<T> items, Consumer<T> write) {
    if (items != null && !items.isEmpty()) {
      lines.add("");
      lines.add(heading);
      items.forEach(write);
    }
  }

  private void entry(Answer.Entry entry) {
    if (entry.rank == null) {
      lines.add("  " + place(entry));
    } else {
      String score = entry.scoreText == null ? "" : ", " + entry.scoreText;
      lines.add("  " + entry.rank + ". " + place(entry) + " in " + entry.method + score);
    }
    add("     | ", entry.code);
    add("     values: ", entry.values);
    addEach("     ", entry.diff);
    add("     undoing it: ", entry.undoing);
    add("     ", entry.text);
    addEach("     ", entry.reasons);
  }

  private void failure(Answer.Failure failure) {
    lines.add("  " + failure.test + ": " + failure.thrown);
    add("     root cause: ", failure.rootCause);
  }

  private void add(String prefix, @Nullable String text) {
    if (text != null) {
      lines.add(prefix + text);
    }
  }

  private void addEach(String prefix, @Nullable List<String> texts) {
    if (texts != null) {
      texts.forEach(text -> add(prefix, text));
    }
  }
}
