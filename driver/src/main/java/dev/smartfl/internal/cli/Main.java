package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code java -jar smartfl.jar}. */
public final class Main {
  static final int PROBLEM = 2;

  private Main() {}

  public static void main(String[] args) {
    System.exit(execute(args));
  }

  private static int execute(String[] args) {
    // An @file in the user's command is for that command to expand.
    CommandLine line = new CommandLine(Syntax.smartfl()).setExpandAtFiles(false);
    try {
      ParseResult parsed = line.parseArgs(args);
      if (parsed.isVersionHelpRequested()) {
        System.out.println("smartfl " + Smartfl.version());
        return 0;
      }
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        return problem("Name a command: run, agent, locate, explain or why. See --help.");
      }
      return Commands.execute(new Arguments(parsed.subcommand()));
    } catch (ParameterException e) {
      CommandSpec command = e.getCommandLine().getCommandSpec();
      return problem(e.getMessage() + ". See '" + command.qualifiedName() + " --help'.");
    } catch (SmartflException e) {
      return problem(e.getMessage());
    }
  }

  private static int problem(String message) {
    System.err.println("smartfl: " + message);
    return PROBLEM;
  }
}
