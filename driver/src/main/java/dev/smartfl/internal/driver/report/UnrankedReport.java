package dev.smartfl.internal.driver.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.GreenRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Writes the reports that hold only a message: those of a green run, and of a problem that kept the
 * native library from running. The library writes all others.
 */
public final class UnrankedReport {
  private final Request request;
  private final Result.Status status;
  private final String message;
  private final JsonObject json =
      JsonParser.parseString(Smartfl.resourceText("unranked.json")).getAsJsonObject();

  private UnrankedReport(Request request, Result.Status status, String message) {
    this.request = request;
    this.status = status;
    this.message = message;
    json.addProperty("status", status.key());
    json.addProperty("message", message);
    json.addProperty("model", request.options().get(Option.MODEL));
    json.addProperty("projectRoot", pathToRoot());
  }

  public static Result ofGreenRun(Request request, GreenRun run) throws SmartflException {
    Result.Status status = run.passed() == 0 ? Result.Status.NO_TESTS : Result.Status.NO_FAILURES;
    UnrankedReport report = new UnrankedReport(request, status, messageFor(run.passed()));
    report.add(run);
    try {
      report.write();
    } catch (IOException e) {
      throw new SmartflException(
          String.format(
              "Cannot write the report in %s (%s). Check that the disk has room and that you can"
                  + " write there.",
              request.reportFolder(), e),
          e);
    }
    return new Result(status, "smartfl: " + report.message);
  }

  public static Result ofError(Request request, String message) {
    try {
      new UnrankedReport(request, Result.Status.ERROR, message).write();
    } catch (IOException e) {
      // The console shows the first problem, which is the one to fix.
    }
    return Result.error(message);
  }

  private static String messageFor(int passed) {
    if (passed == 0) {
      return "No test ran, so there is nothing to rank. Check that the build runs JUnit or TestNG"
          + " tests and that they are not skipped or filtered out.";
    }
    return (passed == 1 ? "The only test" : "All " + passed + " tests")
        + " passed, so there is no fault to locate. Add a test that reproduces the bug and run"
        + " again.";
  }

  private void add(GreenRun run) {
    JsonObject options = new JsonObject();
    options.addProperty(Option.VALUES.key(), request.options().isOn(Option.VALUES));
    Option.FOR_READING.forEach(it -> options.addProperty(it.key(), request.options().number(it)));
    options.addProperty("encoding", request.encoding().orElse(null));
    json.add("options", options);
    json.getAsJsonObject("tests").addProperty("passed", run.passed());
    json.getAsJsonObject("seconds").addProperty("tests", run.seconds());
    run.gaps().forEach((kind, messages) -> messages.forEach(text -> addGap(kind, text)));
  }

  private void addGap(String kind, String text) {
    JsonObject gap = new JsonObject();
    gap.addProperty("kind", kind);
    gap.addProperty("message", text);
    json.getAsJsonArray("gaps").add(gap);
  }

  private void write() throws IOException {
    Gson gson =
        new GsonBuilder().serializeNulls().disableHtmlEscaping().setPrettyPrinting().create();
    Path folder = request.reportFolder();
    ReportFolder.deleteReports(folder);
    Folders.replace(folder.resolve(ReportFolder.JSON), gson.toJson(json) + "\n");
    Folders.replace(folder.resolve(ReportFolder.SARIF), gson.toJson(sarif()) + "\n");
    String escaped = message.replace("&", "&amp;").replace("<", "&lt;");
    Folders.replace(
        folder.resolve(ReportFolder.MARKDOWN), "## smartfl: no ranking\n\n" + escaped + "\n");
    Folders.replace(
        folder.resolve(ReportFolder.PAGE),
        Smartfl.resourceText("unranked.html").replace("MESSAGE", escaped));
  }

  /** A run without results makes code scanning close the alerts of earlier runs. */
  private Map<String, Object> sarif() {
    boolean isError = status == Result.Status.ERROR;
    var notice = Map.of("level", isError ? "error" : "note", "message", Map.of("text", message));
    var invocation =
        Map.of("executionSuccessful", !isError, "toolExecutionNotifications", List.of(notice));
    var tool = Map.of("driver", Map.of("name", "smartfl", "version", Smartfl.version()));
    return Map.of(
        "$schema",
        "https://json.schemastore.org/sarif-2.1.0.json",
        "version",
        "2.1.0",
        "runs",
        List.of(Map.of("tool", tool, "invocations", List.of(invocation), "results", List.of())));
  }

  /** The path is absolute where the two folders are on different drives. */
  private String pathToRoot() {
    Path folder = request.reportFolder();
    Path root = request.projectRoot();
    Path path = folder.getRoot().equals(root.getRoot()) ? folder.relativize(root) : root;
    return path.toString().isEmpty() ? "." : path.toString().replace(File.separatorChar, '/');
  }
}
