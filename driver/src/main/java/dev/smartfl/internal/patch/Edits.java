package dev.smartfl.internal.patch;

import java.util.List;

/** Chooses the edits for each kind of change. None merely leaves code out. */
final class Edits {
  /** Each costs a compilation. */
  private static final int MAX_EDITS = 8;

  private Edits() {}

  static List<Edit> of(Line line, Sketch change) {
    List<Edit> edits = all(line, change);
    return edits.subList(0, Math.min(edits.size(), MAX_EDITS));
  }

  private static List<Edit> all(Line line, Sketch change) {
    boolean isConditional = !change.condition.isEmpty();
    switch (change.kind) {
      case "branch":
        Conditions conditions = new Conditions(line);
        return isConditional
            ? conditions.withClause(change.condition)
            : conditions.altered(change.action);
      case "return":
        String value = change.detail.isEmpty() ? "" : " " + change.detail;
        return isConditional
            ? new Checks(line).before(change.condition, "return" + value + ";")
            : List.of();
      case "throw":
        return isConditional
            ? new Checks(line).throwing(change.condition, change.detail)
            : List.of();
      case "skip":
        return isConditional
            ? new Checks(line).around(Conditions.opposite(change.condition))
            : List.of();
      case "guard":
        return new Checks(line).forNull(change.detail);
      case "whole":
      case "real":
        return new Values(line).moved(change.detail, change.action);
      case "constant":
      case "spelling":
        return new Values(line).otherConstant(change.part(">", 0), change.part(">", 1));
      case "swap":
        return new Names(line).otherVariable(change.part(">", 0), change.part(">", 1));
      case "method":
        return new Names(line).otherMethod(change.part(">", 0), change.part(">", 1));
      case "arguments":
        return new Names(line)
            .otherArguments(change.part(":", 0), change.part(":", 1), change.part(":", 2));
      case "operator":
        return new Values(line).otherOperator(change.part(":", 0), change.part(":", 1));
      default:
        return List.of();
    }
  }
}
