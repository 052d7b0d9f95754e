package dev.smartfl.internal.patch;

import java.io.IOException;
import java.util.List;

/** Chooses the edits for each kind of mutation. No edit merely leaves code out. */
public final class Edits {
  /** Each edit costs a compilation. */
  private static final int MAX_EDITS = 8;

  private Edits() {}

  /**
   * Bytecode does not show which expression it came from, so this gives several, the best first.
   */
  public static List<Edit> of(String text, Mutation mutation) throws IOException {
    List<Edit> edits = all(new Line(new SourceText(text), mutation.line), mutation);
    return edits.subList(0, Math.min(edits.size(), MAX_EDITS));
  }

  private static List<Edit> all(Line line, Mutation mutation) {
    boolean isConditional = !mutation.condition.isEmpty();
    switch (mutation.kind) {
      case BRANCH:
        Conditions conditions = new Conditions(line);
        return isConditional
            ? conditions.withClause(mutation.condition)
            : conditions.altered(mutation.action);
      case RETURN:
        String value = mutation.detail.isEmpty() ? "" : " " + mutation.detail;
        return isConditional
            ? new Checks(line).before(mutation.condition, "return" + value + ";")
            : List.of();
      case THROW:
        return isConditional
            ? new Checks(line).throwing(mutation.condition, mutation.detail)
            : List.of();
      case SKIP:
        return isConditional
            ? new Checks(line).around(Conditions.opposite(mutation.condition))
            : List.of();
      case GUARD:
        return new Checks(line).forNull(mutation.detail);
      case WHOLE:
      case REAL:
        return new Values(line).otherNumber(mutation.detail, mutation.action);
      case CONSTANT:
      case SPELLING:
        return new Values(line).otherConstant(mutation.part(">", 0), mutation.part(">", 1));
      case SWAP:
        return new Names(line).otherVariable(mutation.part(">", 0), mutation.part(">", 1));
      case METHOD:
        return new Names(line).otherMethod(mutation.part(">", 0), mutation.part(">", 1));
      case ARGUMENTS:
        return new Names(line)
            .otherArguments(mutation.part(":", 0), mutation.part(":", 1), mutation.part(":", 2));
      case OPERATOR:
        return new Values(line).otherOperator(mutation.part(":", 0), mutation.part(":", 1));
      case TEXT:
        // Emptying a string only leaves something out.
        return List.of();
    }
    throw new IllegalArgumentException("no edits are defined for " + mutation.kind);
  }
}
