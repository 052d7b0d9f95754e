package dev.smartfl.internal.patch;

/** What an experiment changed in the bytecode of one line. docs/traces.md explains the fields. */
public final class Mutation {
  /** What is changed. */
  public enum Kind {
    ARGUMENTS,
    BRANCH,
    CONSTANT,
    GUARD,
    METHOD,
    OPERATOR,
    REAL,
    RETURN,
    SKIP,
    SPELLING,
    SWAP,
    TEXT,
    THROW,
    WHOLE
  }

  /** How it is changed. */
  public enum Action {
    ABOVE,
    BELOW,
    BOUNDARY,
    DIVERT,
    FLIP,
    JUMP,
    MINUS_ONE,
    NEGATE,
    NONE,
    PLUS_ONE,
    STAY,
    ZERO
  }

  final int line;
  final Kind kind;
  final Action action;
  final String detail;

  /** The predicate, in Java, that limited the mutation to some visits, or "". */
  final String condition;

  public Mutation(int line, Kind kind, Action action, String detail, String condition) {
    this.line = line;
    this.kind = kind;
    this.action = action;
    this.detail = detail;
    this.condition = condition;
  }

  /** One part of the detail, or "" if it has fewer parts. */
  String part(String separator, int index) {
    String[] parts = detail.split(separator, -1);
    return index < parts.length ? parts[index] : "";
  }
}
