package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.core.Questions;
import dev.smartfl.internal.driver.core.Questions.Format;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RecordedCode;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import dev.smartfl.internal.driver.report.ReportFolder;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.session.Session;
import dev.smartfl.internal.driver.session.TwoSteps;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** What the commands do. Each returns its exit status. */
final class Commands {
  private final Arguments arguments;

  private Commands(Arguments arguments) {
    this.arguments = arguments;
  }

  static int execute(Arguments arguments) throws SmartflException {
    Commands commands = new Commands(arguments);
    switch (arguments.commandName()) {
      case "run":
        return commands.run();
      case "agent":
        return commands.agent();
      case "explain":
      case "why":
        return commands.answer();
      default:
        return commands.locate();
    }
  }

  private int run() throws SmartflException {
    TestCommand tests = new TestCommand(arguments.testCommand());
    if (isSkipped()) {
      return tests.run(() -> {}).orElse(Main.PROBLEM);
    }
    ReportFolder.requireOwn(arguments.out());
    Request request = request();
    // A build tool may compile the classes before it tests them.
    if (tests.isJava()) {
      requireClasses();
    }
    RecordedCode code = code();
    Session session = new Session(FrontEnd.COMMAND_LINE, arguments.out(), Commands::tell);
    try {
      session.clearOldReports();
      session.requireRoomForReport();
      tests.addAgent(session.record("", code, arguments.options()));
    } catch (SmartflException e) {
      tell(e.getMessage() + " The tests run without smartfl.");
      return tests.run(() -> {}).orElse(Main.PROBLEM);
    }
    Path recording = Smartfl.recordingFolder(arguments.out());
    OptionalInt status;
    try {
      status = tests.run(() -> afterInterruption(session, recording));
    } catch (SmartflException e) {
      session.close();
      throw e;
    }
    // If it is empty, the JVM is ending, and its shutdown hook looks after the recording.
    if (status.isPresent()) {
      showOrAbandon(session, request);
    }
    return status.orElse(Main.PROBLEM);
  }

  private static void afterInterruption(Session session, Path recording) {
    try {
      session.keepUnranked();
      tell(
          "The tests were interrupted. To rank what they ran, as after a hang, use locate --from "
              + recording);
    } catch (SmartflException e) {
      tell("The tests were interrupted. " + e.getMessage());
    }
  }

  private void showOrAbandon(Session session, Request request) {
    try (session) {
      requireClasses();
      request.addClasses(arguments.paths("--classes"));
      session.finish(unused -> request, console()).ifPresent(Commands::show);
    } catch (SmartflException e) {
      tell(e.getMessage());
    }
  }

  private int agent() throws SmartflException {
    if (!isSkipped()) {
      requireClasses();
      ReportFolder.requireOwn(arguments.out());
      System.out.println(
          TwoSteps.startRecording(arguments.out(), code(), arguments.options(), console()));
    }
    return 0;
  }

  private int locate() throws SmartflException {
    if (isSkipped()) {
      return 0;
    }
    ReportFolder.requireOwn(arguments.out());
    Request request = request().expectShards(arguments.shards());
    List<Path> folders = arguments.existingPaths("--from");
    // One shard among several may have had no tests.
    if (folders.stream().noneMatch(folder -> new RecordingFolder(folder).mayHoldRecording())) {
      throw new SmartflException(
          "--from names "
              + folders.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ", which holds no recording. Give the folder that run or agent had as --out.");
    }
    for (Path folder : folders) {
      request.addRecording(folder);
    }
    Result.Status status = show(TwoSteps.locate(request, console()));
    return status == Result.Status.RANKED || status == Result.Status.NO_FAILURES ? 0 : Main.PROBLEM;
  }

  private int answer() throws SmartflException {
    Format format = arguments.wantsJson() ? Format.JSON : Format.TEXT;
    String answer =
        arguments.commandName().equals("why")
            ? Questions.why(arguments.from(), arguments.word(0), arguments.word(1), format)
            : Questions.explain(arguments.from(), arguments.word(0), format);
    if (format == Format.JSON) {
      // JSON is UTF-8, whatever the terminal's encoding is.
      byte[] bytes = (answer + "\n").getBytes(StandardCharsets.UTF_8);
      System.out.write(bytes, 0, bytes.length);
      System.out.flush();
    } else {
      answer.lines().forEach(System.out::println);
    }
    return 0;
  }

  private boolean isSkipped() throws SmartflException {
    return arguments.options().isOn(Option.SKIP);
  }

  private void requireClasses() throws SmartflException {
    arguments.existingPaths("--classes");
    arguments.existingPaths("--test-classes");
  }

  private RecordedCode code() {
    return new RecordedCode(
        arguments.paths("--classes"), arguments.paths("--test-classes"), List.of());
  }

  private Console console() {
    return new Console(arguments.isVerbose());
  }

  private static void tell(String message) {
    System.err.println("smartfl: " + message);
  }

  private Request request() throws SmartflException {
    return new Request(Path.of(""), arguments.out(), arguments.options())
        .addSources(arguments.existingPaths("--sources"))
        .addTestSources(arguments.existingPaths("--test-sources"))
        .addEncodings(List.of(arguments.encoding().map(Charset::name).orElse("")))
        .useColour(Console.showsColour());
  }

  private static Result.Status show(Result result) {
    boolean isProblem =
        result.status() == Result.Status.ERROR || result.status() == Result.Status.NO_TESTS;
    // Edits and clues may follow a problem, after a blank line.
    PrintStream stream = isProblem ? System.err : System.out;
    for (String line : result.text().split("\n", -1)) {
      stream = line.isEmpty() ? System.out : stream;
      stream.println(line);
    }
    return result.status();
  }
}
