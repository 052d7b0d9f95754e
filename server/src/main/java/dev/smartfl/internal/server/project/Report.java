package dev.smartfl.internal.server.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The parts of report.json that the servers show; docs/reports.md gives their meaning. A field that
 * is null, or that an older report lacks, keeps its default.
 */
public final class Report {
  private static final int SUSPECTS_OF_OLD_REPORT = 5;
  private static final int MAX_NOTES_OF_A_KIND = 3;

  public int format;
  public String status = "error";
  public String message = "";
  public String projectRoot = "";
  public List<Verdict> verdicts = List.of();
  public String leadingTest = "";
  public @Nullable Ranking ranking;
  public List<String> caveats = List.of();
  public String gapNote = "";
  public List<String> remarks = List.of();
  public List<String> sourceNotes = List.of();
  public List<Suspect> suspects = List.of();
  public List<Failure> failures = List.of();
  public List<Fix> fixes = List.of();
  public List<Edit> edits = List.of();
  public List<EditVerdict> editVerdicts = List.of();
  public List<Clue> clues = List.of();
  public List<Gap> gaps = List.of();
  public List<Source> sources = List.of();
  public Options options = new Options();

  /** The encoding that the build declares for its sources, or else UTF-8. */
  public Charset encoding() {
    return options.encoding.isEmpty() ? UTF_8 : Charset.forName(options.encoding);
  }

  /** A report from before there were verdicts does not say which, and shows its first few. */
  public List<Suspect> shownSuspects() {
    Predicate<Suspect> isShown = it -> it.rank <= SUSPECTS_OF_OLD_REPORT && it.score > 0;
    if (ranking != null) {
      List<Integer> ranks = ranking.shown;
      isShown = it -> ranks.contains(it.rank);
    }
    return suspects.stream().filter(isShown).collect(Collectors.toList());
  }

  /** The edits that an entry of {@link #editVerdicts} is about, in order, each with its text. */
  public Map<Edit, String> shownEdits() {
    Map<Edit, String> texts = new LinkedHashMap<>();
    for (EditVerdict verdict : editVerdicts) {
      verdict.edits.forEach(index -> texts.putIfAbsent(edits.get(index), verdict.text));
    }
    return texts;
  }

  public Optional<Verdict> verdictOn(Edit edit) {
    return verdicts.stream().filter(it -> it.edits.contains(edits.indexOf(edit))).findFirst();
  }

  public Optional<Verdict> verdictOn(Clue clue) {
    return verdicts.stream().filter(it -> Objects.equals(it.clue, clues.indexOf(clue))).findFirst();
  }

  public Optional<Verdict> verdictOn(Suspect suspect) {
    return verdicts.stream().filter(it -> it.rank == suspect.rank).findFirst();
  }

  /** The texts of {@link #editVerdicts} that do not just repeat a verdict. */
  public List<String> otherEditVerdicts() {
    return editVerdicts.stream()
        .filter(it -> verdicts.isEmpty() || !it.kind.equals("mends"))
        .map(it -> it.text)
        .collect(Collectors.toList());
  }

  /** What to say before the first suspect, unless the leading verdict has said it. */
  public Optional<String> introduction() {
    if (ranking == null || ranking.role.equals("verdict")) {
      return Optional.empty();
    }
    return Optional.of(ranking.introduction);
  }

  /** What the reader should know beside the verdicts. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(caveats);
    // Only a report with a ranking has put its remarks and gaps among the caveats.
    if (ranking == null) {
      remarks.stream().limit(MAX_NOTES_OF_A_KIND).forEach(notes::add);
      gaps.stream().limit(MAX_NOTES_OF_A_KIND).forEach(gap -> notes.add(gap.message));
      if (gaps.size() > MAX_NOTES_OF_A_KIND) {
        notes.add("The report lists " + gaps.size() + " gaps in all.");
      }
    }
    sourceNotes.stream().limit(MAX_NOTES_OF_A_KIND).forEach(notes::add);
    if (!gapNote.isEmpty()) {
      notes.add(gapNote + ".");
    }
    return notes;
  }

  public static final class Verdict extends Place {
    public String kind = "";
    public String text = "";
    public List<String> details = List.of();
    public boolean proved;
    public boolean guess;
    public @Nullable Double chance;
    public List<String> tests = List.of();
    public List<Integer> edits = List.of();
    public @Nullable Integer clue;

    /** The rank of the suspect that it is about, or 0. */
    public int rank;

    public String sentences() {
      return (text + " " + String.join(" ", details)).strip();
    }
  }

  public static final class Ranking {
    public String introduction = "";
    public String role = "";
    public List<Integer> shown = List.of();
  }

  public static final class Source {
    public String path = "";
    public String sha256 = "";
    public String changed = "";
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

    /** Empty where the score is not to be shown. */
    public String scoreText = "";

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
    public Thrown rootCause = new Thrown();
  }

  public static final class Fix extends Place {
    public int rank;
    public String patch = "";
    public String evidence = "";
  }

  public static final class Edit extends Place {
    public int endLine;
    public String undoing = "";
    public String diff = "";
  }

  public static final class EditVerdict {
    public String kind = "";
    public String text = "";
    public List<Integer> edits = List.of();
  }

  public static final class Clue extends Place {
    public String code = "";
    public String text = "";
  }

  public static final class Gap {
    public String message = "";
  }
}
