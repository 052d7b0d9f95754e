package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.options.Option;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and their flags. Built by hand, since annotations double the start-up time. */
final class Syntax {
  private static final String PATHS = " Separate several with '" + File.pathSeparator + "'.";

  private Syntax() {}

  static CommandSpec smartfl() {
    CommandSpec root = command("smartfl", "Names the line that probably made the tests fail.");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.addSubcommand("run", run());
    root.addSubcommand("agent", agent());
    root.addSubcommand("locate", locate());
    root.addSubcommand("explain", explain());
    root.addSubcommand("why", why());
    return root;
  }

  private static CommandSpec run() {
    CommandSpec run =
        command("run", "Run a test command, locate its fault, and exit with the command's status.");
    addClasses(run);
    addSources(run);
    addOutAndOptions(run);
    return run.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("COMMAND")
            .arity("1..*")
            .required(true)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description("The command that runs the tests, after --.")
            .build());
  }

  private static CommandSpec agent() {
    CommandSpec agent =
        command("agent", "Start a recording, and print the JVM flag that fills it.");
    addClasses(agent);
    addOutAndOptions(agent);
    return agent;
  }

  private static CommandSpec locate() {
    CommandSpec locate =
        command(
            "locate", "Rank what was recorded. Exits 0 if it ranked or no test failed, else 2.");
    locate.addOption(
        paths("--from", "DIR", "Folders that hold recordings.")
            .arity("1..*")
            .required(true)
            .build());
    locate.addOption(
        text("N", "How many shards there should be. Fewer are reported.", "--shards")
            .type(int.class)
            .build());
    addSources(locate);
    addOutAndOptions(locate);
    return locate;
  }

  private static CommandSpec explain() {
    return question("explain", "Show a ranked line's values, chain, reasons and experiments.");
  }

  private static CommandSpec why() {
    return question("why", "Show where a value at a line came from in the failing run.")
        .addPositional(word("1", "NAME", "A variable, a field or a call on that line."));
  }

  private static CommandSpec question(String name, String description) {
    return command(name, description)
        .addOption(
            text("DIR", "The report folder.", "--from").type(Path.class).required(true).build())
        .addOption(OptionSpec.builder("--json").description("Answer with a JSON object.").build())
        .addPositional(word("0", "FILE:LINE", "Such as Cart.java:17, or with more of the path."));
  }

  private static PositionalParamSpec word(String index, String label, String description) {
    return PositionalParamSpec.builder()
        .index(index)
        .arity("1")
        .required(true)
        .paramLabel(label)
        .type(String.class)
        .description(description)
        .build();
  }

  private static void addClasses(CommandSpec command) {
    command.addOption(
        paths("--classes", "PATHS", "Folders and jars of the code to rank." + PATHS)
            .required(true)
            .build());
    command.addOption(
        paths("--test-classes", "PATHS", "Test code. Default: the class path's other folders.")
            .build());
  }

  private static void addSources(CommandSpec command) {
    command.addOption(paths("--sources", "PATHS", "Source folders of the code to rank.").build());
    command.addOption(paths("--test-sources", "PATHS", "Source folders of the tests.").build());
    command.addOption(
        text("NAME", "The sources' encoding. Default: UTF-8.", "--encoding")
            .type(Charset.class)
            .build());
    command.addOption(
        OptionSpec.builder("--verbose").description("Say what each step does.").build());
  }

  private static void addOutAndOptions(CommandSpec command) {
    command.addOption(
        text("DIR", "The report folder.", "--out").type(Path.class).required(true).build());
    for (Option option : Option.values()) {
      String alias = "--" + option.key();
      String[] names =
          alias.equals(option.flag()) ? new String[] {alias} : new String[] {option.flag(), alias};
      // A flag that is on by default is only ever given with a value.
      if (option.kind() == Option.Kind.FLAG && option.defaultValue().equals("false")) {
        command.addOption(OptionSpec.builder(names).description(option.description()).build());
      } else {
        String fallback =
            option.defaultValue().isEmpty() ? "" : " Default: " + option.defaultValue() + ".";
        command.addOption(
            text(labelOf(option.kind()), option.description() + fallback, names).build());
      }
    }
  }

  private static String labelOf(Option.Kind kind) {
    switch (kind) {
      case MODEL:
        return "NAME";
      case FLAG:
        return "BOOLEAN";
      case REVISION:
        return "REVISION";
      case EXPORTS:
        return "NAMES";
      case PATTERNS:
        return "PATTERNS";
      case PROBABILITY:
        return "P";
      default:
        return "N";
    }
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec command = CommandSpec.create().name(name);
    command
        .usageMessage()
        .description(description)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100);
    return command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec.Builder text(String label, String description, String... names) {
    return OptionSpec.builder(names).paramLabel(label).type(String.class).description(description);
  }

  private static OptionSpec.Builder paths(String name, String label, String description) {
    return text(label, description, name)
        .type(List.class)
        .auxiliaryTypes(Path.class)
        .splitRegex(File.pathSeparator)
        .hideParamSyntax(true);
  }
}
