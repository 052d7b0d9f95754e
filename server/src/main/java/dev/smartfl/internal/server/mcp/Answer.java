package dev.smartfl.internal.server.mcp;

import java.util.List;

/** What locate and status answer, as answer.schema.json describes it. Null is left out. */
final class Answer {
  static final String BUILD_FAILED = "build-failed";

  String status;
  String verdict;
  Boolean guess;
  List<Entry> edits;
  List<Failure> failures;
  List<Entry> suspects;
  List<Entry> clues;
  List<Entry> chain;
  Entry fix;
  List<String> notes;
  List<String> output;
  String folder;
  String report;
  String next;
  Boolean shortened;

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

  /** A place, and what there is to say of it. */
  static final class Entry {
    Integer rank;
    String path;
    int line;
    Integer endLine;
    String method;
    Double score;
    String code;
    String text;
    String values;
    List<String> reasons;
    List<String> diff;
    String undoing;
  }

  static final class Failure {
    String test;
    String thrown;
    String rootCause;
  }
}
