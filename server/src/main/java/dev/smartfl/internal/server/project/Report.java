package dev.smartfl.internal.server.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parts of report.json that the servers show; docs/reports.md gives their meaning. A field that
 * is null, or that an older report lacks, keeps its default.
 */
public final class Report {
  private static final int LEADING_SUSPECTS = 5;

  public int format;
  public String status = "error";
  public String message = "";
  public String model = "";
  public String projectRoot = "";
  public boolean unsure;
  public String beyondStatements = "";
  public List<String> remarks = List.of();
  public List<String> sourceNotes = List.of();
  public List<Suspect> suspects = List.of();
  public List<Failure> failures = List.of();
  public List<Group> groups = List.of();
  public List<Fix> fixes = List.of();
  public List<Edit> edits = List.of();
  public List<EditVerdict> editVerdicts = List.of();
  public List<Clue> clues = List.of();
  public List<Gap> gaps = List.of();
  public Options options = new Options();

  /** The encoding that the build declares for its sources, or else UTF-8. */
  public Charset encoding() {
    return options.encoding.isEmpty() ? UTF_8 : Charset.forName(options.encoding);
  }

  /** The first few that score at all, and any that leads a group of failures or has a patch. */
  public List<Suspect> leadingSuspects() {
    return suspects.stream()
        .filter(
            suspect ->
                (suspect.rank <= LEADING_SUSPECTS && suspect.score > 0)
                    || leadsGroup(suspect)
                    || fixes.stream().anyMatch(fix -> fix.rank == suspect.rank))
        .collect(Collectors.toList());
  }

  public boolean leadsGroup(Suspect suspect) {
    return groups.stream().anyMatch(group -> group.rank == suspect.rank);
  }

  /** Whether undoing an edit mends a test, which makes that edit the answer. */
  public boolean blamesEdit() {
    return edits.stream().anyMatch(Edit::mends);
  }

  /** The edits whose undoing mends a test, then the others that a verdict is about. */
  public List<Edit> editsToShow() {
    List<Edit> shown = edits.stream().filter(Edit::mends).collect(Collectors.toList());
    edits.stream().filter(edit -> !edit.mends() && verdictOn(edit).isPresent()).forEach(shown::add);
    return shown;
  }

  public Optional<EditVerdict> verdictOn(Edit edit) {
    int index = edits.indexOf(edit);
    return editVerdicts.stream().filter(verdict -> verdict.edits.contains(index)).findFirst();
  }

  public static final class Options {
    public String encoding = "";
  }

  public static class Place {
    public String path = "";
    public int line;
  }

  /** A line of code, whose source may not have been found. */
  public static class Statement extends Place {
    public String file = "";
    public String method = "";
  }

  public static final class Suspect extends Statement {
    public int rank;
    public double score;

    /** Whether its line holds a credential, and so must not be quoted from the disk. */
    public boolean masked;

    public List<Value> values = List.of();
    public Explanation explanation = new Explanation();
  }

  public static final class Value {
    public String name = "";
    public String value = "";
  }

  public static final class Explanation {
    public String test = "";
    public List<Step> chain = List.of();
    public List<Reason> reasons = List.of();
  }

  public static final class Step extends Statement {
    public String text = "";
    public int omittedBefore;
  }

  public static final class Reason {
    public String text = "";
  }

  public static class Thrown {
    public String exception = "";
    public String message = "";
  }

  public static final class Failure extends Thrown {
    public String test = "";
    public boolean reproduced;
    public Thrown rootCause = new Thrown();
  }

  public static final class Group {
    public int rank;
  }

  public static final class Fix extends Place {
    public int rank;
    public String patch = "";
    public FixTests tests = new FixTests();
  }

  public static final class FixTests {
    public int mended;
    public int kept;
    public int notTried;
  }

  public static final class Edit extends Place {
    public int endLine;
    public String undoing = "";
    public String diff = "";

    public boolean mends() {
      return undoing.equals("mends");
    }
  }

  public static final class EditVerdict {
    public String text = "";
    public List<Integer> edits = List.of();
  }

  public static final class Clue extends Place {
    public String code = "";
    public String text = "";
    public int afterSuspects;
  }

  /** First the one that says how to allow a stopped test, since only a few are shown. */
  public Stream<String> gapMessages() {
    return gaps.stream()
        .sorted(Comparator.comparing(gap -> !gap.isStoppedTest()))
        .map(gap -> gap.message);
  }

  public static final class Gap {
    public String kind = "";
    public String message = "";

    boolean isStoppedTest() {
      return kind.equals("rerun-stopped");
    }
  }
}
