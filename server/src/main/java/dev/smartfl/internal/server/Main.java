package dev.smartfl.internal.server;

import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.lsp.LspServer;
import dev.smartfl.internal.server.mcp.McpServer;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.runner.Build;
import dev.smartfl.internal.server.runner.BuildCommand;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** {@code java -jar smartfl-server.jar}. */
public final class Main {
  private static final int PROBLEM = 2;
  private static final String USAGE =
      String.join(
          System.lineSeparator(),
          "Usage: java -jar smartfl-server.jar COMMAND [FLAGS]",
          "",
          "  mcp    Serves a coding assistant on standard input and output",
          "  lsp    Serves an editor on standard input and output",
          "  build  Runs the tests of the project's Maven or Gradle build with smartfl",
          "",
          "  --project FOLDER  mcp, build: the project, if it is not the working folder",
          "  --report FOLDER   mcp, lsp: the report folder, from the project's root, if it is",
          "                    neither target/smartfl nor build/reports/smartfl",
          "  --wait SECONDS    mcp: how long one call waits for a build (default: 45)");

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    try {
      System.exit(execute(List.of(args)));
    } catch (SmartflException e) {
      System.err.println("smartfl: " + e.getMessage());
    } catch (IOException e) {
      System.err.println("smartfl: The input cannot be read (" + e + "). Start the server again.");
    }
    System.exit(PROBLEM);
  }

  private static int execute(List<String> words)
      throws SmartflException, IOException, InterruptedException {
    if (words.contains("--help") || words.contains("--version")) {
      System.out.println(words.contains("--help") ? USAGE : "smartfl " + Smartfl.version());
      return 0;
    }
    switch (words.isEmpty() ? "" : words.get(0)) {
      case "mcp":
        return mcp(new Flags(words, "--project", "--report", "--wait"));
      case "lsp":
        return lsp(new Flags(words, "--report"));
      case "build":
        return build(new Flags(words, "--project"));
      default:
        throw new SmartflException("Name a command: mcp, lsp or build. --help describes them.");
    }
  }

  private static int mcp(Flags flags) throws SmartflException, IOException, InterruptedException {
    new McpServer(flags.project(), flags.patience(), System.in, claimOutput()).serve();
    return 0;
  }

  private static int lsp(Flags flags) {
    return new LspServer(flags.reportFolder(), System.in, claimOutput()).serve();
  }

  private static int build(Flags flags) throws SmartflException {
    Project project = flags.project();
    return BuildCommand.runInTerminal(Build.find(project, project.root()));
  }

  /** Keeps whatever a library prints out of the protocol. */
  private static PrintStream claimOutput() {
    PrintStream out = System.out;
    System.setOut(System.err);
    return out;
  }
}
