package dev.smartfl.internal.server.mcp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What locate and status answer, as answer.schema.json describes it. */
final class Answer {
  static final String BUILD_FAILED = "build-failed";

  String status = "";
  String verdict = "";
  @Nullable Boolean stale;
  @Nullable Boolean guess;
  @Nullable List<Verdict> verdicts;
  @Nullable List<Entry> edits;
  @Nullable List<Failure> failures;
  @Nullable String introduction;
  @Nullable List<Entry> suspects;
  @Nullable List<Entry> clues;
  @Nullable List<Entry> chain;
  @Nullable Entry fix;
  @Nullable List<String> notes;
  @Nullable List<String> output;
  @Nullable String folder;
  @Nullable String report;
  @Nullable String next;
  @Nullable Boolean shortened;

  static Answer of(String status, String verdict) {
    Answer answer = new Answer();
    answer.status = status;
    answer.verdict = verdict;
    return answer;
  }

  /** Starts a next step. It names the build, since one server may serve several conversations. */
  String call(Tool tool) {
    return "Call " + tool.wireName() + " with folder \"" + folder + "\"";
  }

  boolean isError() {
    return status.equals(BUILD_FAILED) || status.equals("error");
  }

  static final class Verdict {
    String kind = "";
    String text = "";
    boolean proved;
    @Nullable Double chance;
    @Nullable String path;
    @Nullable Integer line;
    List<String> tests = List.of();
  }

  /** A place, and what there is to say of it. */
  static final class Entry {
    @Nullable Integer rank;
    String path = "";
    int line;
    @Nullable Integer endLine;
    @Nullable String method;
    @Nullable Double score;
    @Nullable String scoreText;
    @Nullable String code;
    @Nullable String text;
    @Nullable String values;
    @Nullable List<String> reasons;
    @Nullable List<String> diff;
    @Nullable String undoing;
  }

  static final class Failure {
    String test = "";
    String thrown = "";
    @Nullable String rootCause;
  }
}
