package dev.smartfl.internal.server;

import static picocli.CommandLine.ScopeType.INHERIT;

import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.lsp.LspServer;
import dev.smartfl.internal.server.mcp.McpServer;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.runner.Build;
import dev.smartfl.internal.server.runner.BuildCommand;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code java -jar smartfl-server.jar}. */
@Command(name = "smartfl-server", synopsisSubcommandLabel = "COMMAND")
public final class Main {
  private static final int PROBLEM = 2;
  private static final String PROJECT_HELP = "The project, if it is not the working folder.";
  private static final String REPORT_HELP =
      "The report folder, from the project's root, if it is neither target/smartfl nor"
          + " build/reports/smartfl.";

  /** The official MCP clients give up on a call after 60 seconds. */
  private static final String DEFAULT_WAIT_SECONDS = "45";

  @Option(names = "--help", usageHelp = true, scope = INHERIT, description = "Show this help.")
  boolean showsHelp;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean showsVersion;

  /** Some editors add this flag to every language server's command. */
  @Option(names = "--stdio", hidden = true, scope = INHERIT)
  boolean usesStandardStreams;

  private Main() {}

  public static void main(String[] args) {
    CommandLine line =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, words) -> problem(e.getMessage() + ". See --help."))
            .setExecutionExceptionHandler((e, command, parsed) -> problem(e));
    line.getCommandSpec().version("smartfl " + Smartfl.version());
    System.exit(line.execute(args));
  }

  @Command(description = "Serve a coding assistant on standard input and output.")
  void mcp(
      @Option(names = "--project", paramLabel = "FOLDER", description = PROJECT_HELP)
          Optional<String> folder,
      @Option(names = "--report", paramLabel = "FOLDER", description = REPORT_HELP)
          Optional<String> reportFolder,
      @Option(
              names = "--wait",
              paramLabel = "SECONDS",
              defaultValue = DEFAULT_WAIT_SECONDS,
              description = "How long one call waits for a build. Default: ${DEFAULT-VALUE}.")
          int seconds)
      throws SmartflException, IOException, InterruptedException {
    if (seconds < 0) {
      throw new SmartflException("--wait takes a whole number of seconds, such as 45.");
    }
    Project project = open(folder, reportFolder);
    if (folder.isEmpty() && isRootOrHome(project.root())) {
      throw new SmartflException(
          "The server was started in "
              + project.root()
              + ", which holds more than a project."
              + " Add --project FOLDER to its arguments.");
    }
    new McpServer(project, Duration.ofSeconds(seconds), System.in, claimOutput()).serve();
  }

  @Command(description = "Serve an editor on standard input and output.")
  int lsp(
      @Option(names = "--report", paramLabel = "FOLDER", description = REPORT_HELP)
          Optional<String> reportFolder)
      throws SmartflException {
    Project.checkLocale(reportFolder.orElse(""));
    return new LspServer(reportFolder, System.in, claimOutput()).serve();
  }

  @Command(description = "Run the tests of the project's Maven or Gradle build with smartfl.")
  int build(
      @Option(names = "--project", paramLabel = "FOLDER", description = PROJECT_HELP)
          Optional<String> folder)
      throws SmartflException {
    Project project = open(folder, Optional.empty());
    return BuildCommand.runInTerminal(Build.find(project, project.root()));
  }

  private static Project open(Optional<String> folder, Optional<String> reportFolder)
      throws SmartflException {
    String name = folder.orElse(System.getProperty("user.dir"));
    Project.checkLocale(name);
    Project.checkLocale(reportFolder.orElse(""));
    return Project.at(Path.of(name), reportFolder);
  }

  /** A client may start its servers anywhere, and the server may read all of its project. */
  private static boolean isRootOrHome(Path folder) throws IOException {
    String home = new File(System.getProperty("user.home")).getCanonicalPath();
    return folder.getParent() == null || folder.toString().equals(home);
  }

  private static int problem(Exception e) throws Exception {
    if (e instanceof SmartflException) {
      return problem(e.getMessage());
    }
    if (e instanceof IOException) {
      return problem("The input cannot be read (" + e + "). Start the server again.");
    }
    throw e;
  }

  private static int problem(@Nullable String message) {
    System.err.println("smartfl: " + message);
    return PROBLEM;
  }

  /** Keeps whatever a library prints out of the protocol. */
  private static PrintStream claimOutput() {
    PrintStream out = System.out;
    System.setOut(System.err);
    return out;
  }
}
