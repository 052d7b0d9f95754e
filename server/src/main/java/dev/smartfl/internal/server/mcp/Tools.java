package dev.smartfl.internal.server.mcp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.ReportFile;
import dev.smartfl.internal.server.project.Wording;
import dev.smartfl.internal.server.runner.Build;
import dev.smartfl.internal.server.runner.BuildRun;
import dev.smartfl.internal.server.runner.TestFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What the tools do. One build runs at a time, and outlives the call that started it. */
final class Tools {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final int TICKS_BETWEEN_PROGRESS = 20;
  private static final int PROGRESS_WIDTH = 200;

  private final Project project;
  private final Duration maxWait;
  private Optional<BuildRun> lastRun = Optional.empty();

  /** Whether the client has been given the result of the last run. */
  private volatile boolean isAnswered;

  private boolean closed;

  Tools(Project project, Duration maxWait) {
    this.project = project;
    this.maxWait = maxWait;
  }

  ToolResult run(Tool tool, JsonObject arguments, Call call) {
    try {
      Optional<Path> folder = folderIn(arguments);
      String place = Json.string(arguments, "place").orElse("");
      switch (tool) {
        case LOCATE:
          return ToolResult.of(locate(folder, arguments, call));
        case STATUS:
          return ToolResult.of(status(folder, call));
        case EXPLAIN:
          return questions(folder).explain(place);
        case WHY:
          return questions(folder).why(place, Json.string(arguments, "name").orElse(""));
      }
      throw new AssertionError(tool);
    } catch (SmartflException e) {
      return ToolResult.error(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ToolResult.error("The call was interrupted. Call status.");
    }
  }

  /** Ends the build, and starts no other. */
  synchronized void close() {
    closed = true;
    lastRun.ifPresent(BuildRun::discard);
  }

  private Answer locate(Optional<Path> folder, JsonObject arguments, Call call)
      throws SmartflException, InterruptedException {
    if (new JsonPrimitive(true).equals(arguments.get("stop"))) {
      Optional<BuildRun> run = lastRunIn(folder).filter(last -> !last.isOver());
      if (run.isEmpty()) {
        String where = folder.map(named -> " in " + project.nameOf(named)).orElse("");
        return Answer.of("stopped", "No build is running" + where + ".");
      }
      run.get().stop();
      return await(run.get(), call, () -> {});
    }
    TestFilter tests = TestFilter.parse(Json.string(arguments, "tests").orElse(""));
    BuildRun run = start(Build.find(project, folder.orElse(project.root())), tests);
    return await(run, call, run::stop);
  }

  private synchronized BuildRun start(Build build, TestFilter tests) throws SmartflException {
    if (closed) {
      throw new SmartflException("The server's input has ended. Keep it open until the answer.");
    }
    if (lastRun.filter(run -> !run.isOver() && !run.wasStopped()).isPresent()) {
      throw new SmartflException(
          "A build is running already. Call status to wait for it, or locate with stop to end it.");
    }
    // A run that was just cancelled may not have ended yet.
    lastRun.ifPresent(BuildRun::discard);
    lastRun = Optional.empty();
    lastRun = Optional.of(BuildRun.start(build, tests));
    isAnswered = false;
    return lastRun.get();
  }

  private Answer status(Optional<Path> folder, Call call)
      throws SmartflException, InterruptedException {
    // A client that waits for its own run must get its result, even if the tests have since been
    // run in a terminal.
    Optional<BuildRun> run = lastRunIn(folder);
    if (run.isPresent() && (!isAnswered || !run.get().isOutdated())) {
      return await(run.get(), call, () -> {});
    }
    return ReportAnswer.of(project, report(folder));
  }

  /** Clients also cancel a call that times out, so only the call that started a build ends it. */
  private Answer await(BuildRun run, Call call, Runnable onCancel)
      throws SmartflException, InterruptedException {
    long start = System.nanoTime();
    for (int tick = 0; !run.await(TICK); tick++) {
      if (call.isCancelled()) {
        onCancel.run();
        break;
      } else if (tick % TICKS_BETWEEN_PROGRESS == 0) {
        call.sendProgress(Wording.oneLine(RunAnswer.progress(run), PROGRESS_WIDTH));
      }
      if (!run.wasStopped() && System.nanoTime() - start >= maxWait.toNanos()) {
        break;
      }
    }
    if (run.isOver() && !call.isCancelled()) {
      isAnswered = true;
    }
    return RunAnswer.of(project, run);
  }

  private RecordingQuestions questions(Optional<Path> folder) throws SmartflException {
    if (lastRunIn(folder).filter(run -> !run.isOver()).isPresent()) {
      throw new SmartflException("The build is still running. Call status to wait for it.");
    }
    return new RecordingQuestions(project, report(folder));
  }

  /** The newest report of the nearest build in or above a folder. */
  private ReportFile report(Optional<Path> folder) throws SmartflException {
    Path start = folder.or(() -> lastRunIn(folder).map(BuildRun::folder)).orElse(project.root());
    return project.upFrom(start).stream()
        .flatMap(build -> project.newestReport(List.of(build)).stream())
        .findFirst()
        .orElseThrow(
            () -> new SmartflException("No report was found in " + start + ". Call locate first."));
  }

  private Optional<Path> folderIn(JsonObject arguments) throws SmartflException {
    Optional<String> name = Json.string(arguments, "folder");
    Project.checkLocale(name.orElse(""));
    Optional<Path> folder =
        name.flatMap(path -> project.find(project.root(), path)).filter(Files::isDirectory);
    if (name.isPresent() && folder.isEmpty()) {
      throw new SmartflException(
          "folder must name a folder inside "
              + project.root()
              + ". For another project, start the server there or with --project FOLDER.");
    }
    return folder;
  }

  /** The last run, unless a folder is named that belongs to another build. */
  private synchronized Optional<BuildRun> lastRunIn(Optional<Path> folder) {
    return lastRun.filter(run -> folder.isEmpty() || isBuiltBy(run, folder.get()));
  }

  private boolean isBuiltBy(BuildRun run, Path folder) {
    try {
      return Build.find(project, folder).folder().equals(run.folder());
    } catch (SmartflException e) {
      return false;
    }
  }
}
