package dev.smartfl.miner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The changes that one method underwent between the releases.
 *
 * @param key the method's, in {@link Source#methods}
 */
record Fix(Source older, Source fixed, String key) {
  /** Lines of the fixed file, and the older file's lines that take their place. */
  record Edit(Span fixed, Span older) {}

  /** The stretches that differ, by the longest common subsequence of the lines of code. */
  List<Edit> hunks() {
    Span was = older.methods.get(key).span();
    Span now = fixed.methods.get(key).span();
    int[] a = linesOfCode(older, was);
    int[] b = linesOfCode(fixed, now);
    int[][] common = new int[a.length + 1][b.length + 1];
    for (int i = a.length - 1; i >= 0; i--) {
      for (int j = b.length - 1; j >= 0; j--) {
        common[i][j] =
            isSame(a[i], b[j])
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    List<Edit> hunks = new ArrayList<>();
    int olderFrom = was.from();
    int fixedFrom = now.from();
    boolean differs = false;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      if (i < a.length && j < b.length && isSame(a[i], b[j])) {
        if (differs) {
          hunks.add(new Edit(new Span(fixedFrom, b[j]), new Span(olderFrom, a[i])));
        }
        olderFrom = a[i++] + 1;
        fixedFrom = b[j++] + 1;
        differs = false;
      } else {
        differs = true;
        if (j == b.length || (i < a.length && common[i + 1][j] >= common[i][j + 1])) {
          i++;
        } else {
          j++;
        }
      }
    }
    if (differs) {
      hunks.add(new Edit(new Span(fixedFrom, now.to()), new Span(olderFrom, was.to())));
    }
    return hunks;
  }

  /** The hunks, after the edits that bring back the imports which they need. */
  List<Edit> withImports(List<Edit> hunks) {
    String restored = hunks.stream().map(hunk -> olderLines(hunk).toString()).toList().toString();
    Span afterPackage = new Span(fixed.afterPackage, fixed.afterPackage);
    List<Edit> edits = new ArrayList<>();
    older.importLines.forEach(
        (text, line) -> {
          String simpleName = text.substring(text.lastIndexOf('.') + 1, text.length() - 1);
          if (!fixed.importLines.containsKey(text) && restored.contains(simpleName)) {
            edits.add(new Edit(afterPackage, new Span(line, line + 1)));
          }
        });
    edits.addAll(hunks);
    return edits;
  }

  /** The fixed file with these edits undone. */
  Source undo(List<Edit> edits) throws IOException {
    List<String> text = new ArrayList<>();
    int next = 0;
    for (Edit edit : edits) {
      text.addAll(fixed.lines.subList(next, edit.fixed().from()));
      text.addAll(olderLines(edit));
      next = edit.fixed().to();
    }
    text.addAll(fixed.lines.subList(next, fixed.lines.size()));
    return new Source(fixed.path, text);
  }

  List<String> diff(List<Edit> edits) {
    List<String> diff = new ArrayList<>();
    for (Edit edit : edits) {
      olderLines(edit).forEach(line -> diff.add("- " + line.trim()));
      fixed
          .lines
          .subList(edit.fixed().from(), edit.fixed().to())
          .forEach(line -> diff.add("+ " + line.trim()));
    }
    return diff;
  }

  private List<String> olderLines(Edit edit) {
    return older.lines.subList(edit.older().from(), edit.older().to());
  }

  private boolean isSame(int olderLine, int fixedLine) {
    return older.code.get(olderLine).equals(fixed.code.get(fixedLine));
  }

  private static int[] linesOfCode(Source source, Span span) {
    return IntStream.range(span.from(), span.to())
        .filter(line -> !source.code.get(line).isEmpty())
        .toArray();
  }
}
