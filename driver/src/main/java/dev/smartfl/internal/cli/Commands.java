package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.HangWatch;
import dev.smartfl.internal.driver.Option;
import dev.smartfl.internal.driver.Questions;
import dev.smartfl.internal.driver.Request;
import dev.smartfl.internal.driver.Result;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import java.io.PrintStream;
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
    Request request = request().addRecording(Smartfl.recordingFolder(arguments.out()));
    // A build tool may compile the classes before it tests them.
    if (tests.isJava()) {
      requireClasses();
    }
    List<Path> classes = arguments.paths("--classes");
    List<Path> testClasses = arguments.paths("--test-classes");
    Path recording = Smartfl.recordingFolder(arguments.out());
    try {
      Smartfl.clearReports(arguments.out());
      tests.addAgent(Smartfl.startRecording(recording, classes, testClasses, arguments.options()));
    } catch (SmartflException e) {
      System.err.println("smartfl: " + e.getMessage() + " The tests run without smartfl.");
      return tests.run(() -> {}).orElse(Main.PROBLEM);
    }
    OptionalInt status;
    try (HangWatch hangs = new HangWatch(notice -> System.err.println("smartfl: " + notice))) {
      hangs.add(recording);
      status = tests.run(() -> afterInterruption(recording));
    }
    if (status.isPresent()) {
      showOrAbandon(request, recording);
    }
    return status.orElse(Main.PROBLEM);
  }

  private static void afterInterruption(Path recording) {
    Smartfl.endRecording(recording);
    System.err.println(
        "smartfl: The tests were interrupted. To rank what they ran, as after a hang, use locate --from "
            + recording);
  }

  private void showOrAbandon(Request request, Path recording) {
    try {
      requireClasses();
      if (!Smartfl.mayHoldRecording(recording)) {
        throw new SmartflException(
            "The recording in "
                + recording
                + " was deleted while the command ran. Give --out a folder that the command does not clean.");
      }
      show(request.addClasses(arguments.paths("--classes")));
    } catch (SmartflException e) {
      System.err.println("smartfl: " + e.getMessage());
      Smartfl.abandonRecording(recording);
    }
  }

  private int agent() throws SmartflException {
    if (!isSkipped()) {
      requireClasses();
      System.out.println(startUnattendedRecording());
    }
    return 0;
  }

  private int locate() throws SmartflException {
    if (isSkipped()) {
      return 0;
    }
    Request request = request().keepAgent().expectShards(arguments.shards());
    List<Path> folders = arguments.existingPaths("--from");
    // One shard among several may have had no tests.
    if (folders.stream().noneMatch(Smartfl::mayHoldRecording)) {
      throw new SmartflException(
          "--from names "
              + folders.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ", which holds no recording. Give the folder that run or agent had as --out.");
    }
    for (Path folder : folders) {
      request.addRecording(folder);
    }
    Result.Status status = show(request);
    return status == Result.Status.RANKED || status == Result.Status.NO_FAILURES ? 0 : Main.PROBLEM;
  }

  private int answer() throws SmartflException {
    boolean asJson = arguments.wantsJson();
    String answer =
        arguments.commandName().equals("why")
            ? Questions.why(arguments.from(), arguments.word(0), arguments.word(1), asJson)
            : Questions.explain(arguments.from(), arguments.word(0), asJson);
    if (asJson) {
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

  private String startUnattendedRecording() throws SmartflException {
    Smartfl.clearReports(arguments.out());
    return Smartfl.startUnattendedRecording(
        Smartfl.recordingFolder(arguments.out()),
        arguments.paths("--classes"),
        arguments.paths("--test-classes"),
        arguments.options());
  }

  private Request request() throws SmartflException {
    return new Request(Path.of(""), arguments.out(), arguments.options())
        .addSources(arguments.existingPaths("--sources"))
        .addTestSources(arguments.existingPaths("--test-sources"))
        .encoding(arguments.encoding())
        .useColour(Console.showsColour());
  }

  private Result.Status show(Request request) {
    Result result = Smartfl.locate(request, new Console(arguments.isVerbose()));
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
