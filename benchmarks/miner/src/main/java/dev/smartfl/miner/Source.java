package dev.smartfl.miner;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One parsed Java file: its methods, imports and statements as spans of lines. */
final class Source {
  private static final int LONGEST_STATEMENT = 8;

  record Method(String name, Span span, String body) {}

  final String path;
  final List<String> lines;

  /** Each line without comments, white space and {@code final}. */
  final List<String> code = new ArrayList<>();

  /** By owner, name and parameter types. */
  final Map<String, Method> methods = new LinkedHashMap<>();

  final Map<String, Integer> importLines = new LinkedHashMap<>();
  int afterPackage;
  private final List<Span> statements = new ArrayList<>();

  Source(String path, List<String> lines) throws IOException {
    this.path = path;
    this.lines = lines;
    JavacTask task = Javac.parser(path, lines);
    CompilationUnitTree unit = task.parse().iterator().next();
    new Outline(unit, Trees.instance(task).getSourcePositions()).scan(unit, "");
    boolean inComment = false;
    for (String line : lines) {
      String text = line.trim();
      inComment |= text.startsWith("/*");
      String bare = text.replaceAll("//[^\"]*$", "").replace("final ", "").replaceAll("\\s+", "");
      code.add(inComment ? "" : bare);
      inComment &= !text.contains("*/");
    }
  }

  /** The smallest statement or condition that holds the line. */
  Span statementAt(int line) {
    return statements.stream()
        .filter(statement -> statement.holds(line) && statement.size() <= LONGEST_STATEMENT)
        .min(Comparator.comparingInt(Span::size))
        .orElse(new Span(line, line + 1));
  }

  boolean isOnlyBraces(int line) {
    return code.get(line).matches("[{}]*");
  }

  private final class Outline extends TreeScanner<Void, String> {
    private final CompilationUnitTree unit;
    private final SourcePositions positions;

    Outline(CompilationUnitTree unit, SourcePositions positions) {
      this.unit = unit;
      this.positions = positions;
    }

    private Span spanOf(Tree tree) {
      long first = unit.getLineMap().getLineNumber(positions.getStartPosition(unit, tree));
      long last = unit.getLineMap().getLineNumber(positions.getEndPosition(unit, tree) - 1);
      return new Span((int) first - 1, (int) last);
    }

    @Override
    public Void visitPackage(PackageTree tree, String owner) {
      afterPackage = spanOf(tree).to();
      return null;
    }

    @Override
    public Void visitImport(ImportTree tree, String owner) {
      importLines.put(tree.toString().trim(), spanOf(tree).from());
      return null;
    }

    @Override
    public Void visitClass(ClassTree tree, String owner) {
      return super.visitClass(tree, owner + tree.getSimpleName() + ".");
    }

    @Override
    public Void visitMethod(MethodTree tree, String owner) {
      boolean isInAnonymousClass = owner.contains("..");
      if (tree.getBody() != null && !isInAnonymousClass) {
        List<String> types =
            tree.getParameters().stream()
                .map(parameter -> String.valueOf(parameter.getType()).replaceAll("<.*>", ""))
                .toList();
        String name = owner + tree.getName();
        String body = tree.getBody().toString().replace("final ", "");
        methods.put(name + types, new Method(name, spanOf(tree), body));
      }
      return scan(tree.getBody(), owner);
    }

    @Override
    public Void scan(Tree tree, String owner) {
      Tree statement = statementOrCondition(tree);
      if (statement != null && positions.getEndPosition(unit, statement) > 0) {
        statements.add(spanOf(statement));
      }
      return super.scan(tree, owner);
    }
  }

  private static Tree statementOrCondition(Tree tree) {
    if (tree == null) {
      return null;
    }
    return switch (tree.getKind()) {
      case IF -> ((IfTree) tree).getCondition();
      case WHILE_LOOP -> ((WhileLoopTree) tree).getCondition();
      case DO_WHILE_LOOP -> ((DoWhileLoopTree) tree).getCondition();
      case EXPRESSION_STATEMENT, VARIABLE, RETURN, THROW -> tree;
      default -> null;
    };
  }
}
