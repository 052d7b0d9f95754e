package dev.smartfl.internal.compiler;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The syntax tree of a Java file. Ask {@link Compiler#isInThisJvm} before using this class. */
public class ParsedSource {
  private static final Set<String> JAVACS_OWN_ANNOTATIONS =
      Set.of("Override", "Deprecated", "SuppressWarnings", "SafeVarargs", "FunctionalInterface");

  public final CompilationUnitTree unit;

  /** Every tree that is written in the text, parents first. */
  public final List<TreePath> paths = new ArrayList<>();

  private final SourcePositions positions;

  /** Text with syntax errors gives as much of a tree as javac can recover. */
  public ParsedSource(String text) throws IOException {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:/Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (JavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      List<String> options = List.of("-proc:none");
      JavacTask task =
          (JavacTask)
              javac.getTask(Writer.nullWriter(), files, error -> {}, options, null, List.of(file));
      unit = task.parse().iterator().next();
      positions = Trees.instance(task).getSourcePositions();
    }
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void unused) {
        if (tree != null && start(tree) >= 0 && end(tree) > start(tree)) {
          paths.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(unit), null);
  }

  public final int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  public final int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }

  public final <T extends Tree> List<T> all(Class<T> type) {
    return paths.stream()
        .map(TreePath::getLeaf)
        .filter(type::isInstance)
        .map(type::cast)
        .collect(Collectors.toList());
  }

  /** Lombok also acts on code without annotations, such as a local variable of its type val. */
  public boolean usesLombok() {
    return all(IdentifierTree.class).stream().anyMatch(it -> it.getName().contentEquals("lombok"));
  }

  public boolean mayNeedProcessors() {
    return usesLombok()
        || all(AnnotationTree.class).stream()
            .anyMatch(it -> !JAVACS_OWN_ANNOTATIONS.contains(it.getAnnotationType().toString()));
  }
}
