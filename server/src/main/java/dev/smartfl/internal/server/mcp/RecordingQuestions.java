package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonObject;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.core.Questions;
import dev.smartfl.internal.driver.core.Questions.Format;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.ReportFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Passes explain and why to the driver, after checking that it will read only the project. */
final class RecordingQuestions {
  private final Project project;
  private final Path reportFolder;
  private final Path buildRoot;

  RecordingQuestions(Project project, ReportFile file) throws SmartflException {
    this.project = project;
    reportFolder = file.folder();
    Report report = file.read();
    if (report.suspects.isEmpty()) {
      throw new SmartflException("The last run has no ranking to question. " + report.message);
    }
    buildRoot = file.rootOf(report).orElseThrow(this::mayLeadOutside);
    if (hasLink(Smartfl.recordingFolder(reportFolder))) {
      throw mayLeadOutside();
    }
  }

  ToolResult explain(String place) throws SmartflException {
    String inBuild = fromBuildRoot(place);
    return result(
        Questions.explain(reportFolder, inBuild, Format.TEXT),
        Questions.explain(reportFolder, inBuild, Format.JSON));
  }

  ToolResult why(String place, String name) throws SmartflException {
    String inBuild = fromBuildRoot(place);
    return result(
        Questions.why(reportFolder, inBuild, name, Format.TEXT),
        Questions.why(reportFolder, inBuild, name, Format.JSON));
  }

  private static ToolResult result(String text, String json) {
    return ToolResult.of(text, Json.GSON.fromJson(json, JsonObject.class));
  }

  /** Paths in our answers start at the server's project, but the recording's start at the build. */
  private String fromBuildRoot(String place) {
    String prefix = project.nameOf(buildRoot) + "/";
    return place.startsWith(prefix) ? place.substring(prefix.length()) : place;
  }

  private boolean hasLink(Path recording) throws SmartflException {
    if (!Files.exists(recording, LinkOption.NOFOLLOW_LINKS)) {
      throw new SmartflException("The report has no recording to question. Call locate again.");
    }
    // smartfl writes no links, so all are refused. A link into the project could lead to one out of
    // it.
    try (Stream<Path> files = Files.walk(recording)) {
      return files.anyMatch(Files::isSymbolicLink);
    } catch (IOException | UncheckedIOException e) {
      throw new SmartflException("The recording cannot be read (" + e + "). Call locate again.", e);
    }
  }

  private SmartflException mayLeadOutside() {
    return new SmartflException(
        "The report in "
            + project.nameOf(reportFolder)
            + " has a link in its recording, or a root that is not in the project. Call locate to"
            + " make a new one.");
  }
}
